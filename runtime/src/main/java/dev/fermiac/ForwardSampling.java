package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#forward()}. */
public final class ForwardSampling extends IndependentMethod<ForwardSampling> {
  private static final long serialVersionUID = 1;

  ForwardSampling(Settings settings) {
    super("forward", settings, ForwardSampling::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new SamplingEngine(program, base, resolved, Design.FORWARD);
  }
}
