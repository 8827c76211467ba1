package dev.fermiac;

import dev.fermiac.internal.independent.Design;
import dev.fermiac.internal.independent.Sampling;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;

/** The options of {@link Methods#forward()}. */
public final class ForwardSampling extends IndependentMethod<ForwardSampling> {
  private static final long serialVersionUID = 1;

  ForwardSampling(Settings settings) {
    super("forward", settings, ForwardSampling::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new Sampling(program, base, resolved, Design.FORWARD);
  }
}
