package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.method.sampling.SamplingOptions;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#forward()}. */
public final class ForwardSampling extends IndependentMethod<ForwardSampling> {
  private static final long serialVersionUID = 1;

  ForwardSampling() {
    this(RunOptions.DEFAULT, SamplingOptions.DEFAULT);
  }

  private ForwardSampling(RunOptions run, SamplingOptions sampling) {
    super("forward", run, sampling);
  }

  @Override
  ForwardSampling with(RunOptions run, SamplingOptions sampling) {
    return new ForwardSampling(run, sampling);
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new SamplingEngine(program, base, run, options, new Design.Forward());
  }
}
