package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.annealing.AnnealedDesign;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.method.sampling.SamplingOptions;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#annealedImportance()}, which draws 2,000 samples by default. */
public final class AnnealedImportance extends IndependentMethod<AnnealedImportance> {
  private static final long serialVersionUID = 1;

  private final AnnealedDesign design;

  AnnealedImportance() {
    this(RunOptions.DEFAULT, SamplingOptions.DEFAULT, new AnnealedDesign(null));
  }

  private AnnealedImportance(RunOptions run, SamplingOptions sampling, AnnealedDesign design) {
    super("annealedImportance", run, sampling);
    this.design = design;
  }

  @Override
  AnnealedImportance with(RunOptions run, SamplingOptions sampling) {
    return new AnnealedImportance(run, sampling, design);
  }

  /**
   * Sets how many sweeps take a sample from the prior to the posterior. More give evener weights.
   * By default a pilot run decides.
   */
  public AnnealedImportance temperatures(int count) {
    Options.requirePositive("temperatures", count);
    return new AnnealedImportance(runOptions, options, new AnnealedDesign(count));
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new SamplingEngine(program, base, run, options, design);
  }
}
