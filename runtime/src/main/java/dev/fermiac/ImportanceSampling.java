package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.method.sampling.SamplingOptions;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#importance()}. */
public final class ImportanceSampling extends WeightingMethod<ImportanceSampling> {
  private static final long serialVersionUID = 1;

  private final boolean selfNormalized;

  ImportanceSampling() {
    this(RunOptions.DEFAULT, SamplingOptions.DEFAULT, true);
  }

  private ImportanceSampling(RunOptions run, SamplingOptions sampling, boolean selfNormalized) {
    super("importance", run, sampling);
    this.selfNormalized = selfNormalized;
  }

  @Override
  ImportanceSampling with(RunOptions run, SamplingOptions sampling) {
    return new ImportanceSampling(run, sampling, selfNormalized);
  }

  /**
   * Divides by the number of samples and not by their total weight. That is unbiased, and suits
   * rare events, but holds only for a normalized target: one whose evidence is 1.
   */
  public ImportanceSampling plain() {
    return new ImportanceSampling(runOptions, options, false);
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new SamplingEngine(program, base, run, options, new Design.Importance(selfNormalized));
  }
}
