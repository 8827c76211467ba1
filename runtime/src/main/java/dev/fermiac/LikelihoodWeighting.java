package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.method.sampling.SamplingOptions;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#likelihoodWeighting()}. */
public final class LikelihoodWeighting extends WeightingMethod<LikelihoodWeighting> {
  private static final long serialVersionUID = 1;

  LikelihoodWeighting() {
    this(RunOptions.DEFAULT, SamplingOptions.DEFAULT);
  }

  private LikelihoodWeighting(RunOptions run, SamplingOptions sampling) {
    super("likelihoodWeighting", run, sampling);
  }

  @Override
  LikelihoodWeighting with(RunOptions run, SamplingOptions sampling) {
    return new LikelihoodWeighting(run, sampling);
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new SamplingEngine(program, base, run, options, new Design.Weighting());
  }
}
