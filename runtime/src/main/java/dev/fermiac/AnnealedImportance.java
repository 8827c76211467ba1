package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#annealedImportance()}, which draws 2,000 samples by default. */
public final class AnnealedImportance extends IndependentMethod<AnnealedImportance> {
  private static final long serialVersionUID = 1;

  AnnealedImportance(Settings settings) {
    super("annealedImportance", settings, AnnealedImportance::new);
  }

  /**
   * Sets how many sweeps take a sample from the prior to the posterior. More give evener weights.
   * By default a pilot run decides.
   */
  public AnnealedImportance temperatures(int count) {
    Options.requirePositive("temperatures", count);
    return with(s -> s.temperatures = count);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new SamplingEngine(program, base, resolved, Design.ANNEALED);
  }
}
