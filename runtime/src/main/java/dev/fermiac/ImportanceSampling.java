package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#importance()}. */
public final class ImportanceSampling extends WeightingMethod<ImportanceSampling> {
  private static final long serialVersionUID = 1;

  ImportanceSampling(Settings settings) {
    super("importance", settings, ImportanceSampling::new);
  }

  /**
   * Divides by the number of samples and not by their total weight. That is unbiased, and suits
   * rare events, but holds only for a normalized target: one whose evidence is 1.
   */
  public ImportanceSampling plain() {
    return with(s -> s.plain = true);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new SamplingEngine(program, base, resolved, Design.IMPORTANCE);
  }
}
