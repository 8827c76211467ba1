package dev.fermiac;

import dev.fermiac.internal.independent.Design;
import dev.fermiac.internal.independent.Sampling;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;

/** The options of {@link Methods#likelihoodWeighting()}. */
public final class LikelihoodWeighting extends WeightingMethod<LikelihoodWeighting> {
  private static final long serialVersionUID = 1;

  LikelihoodWeighting(Settings settings) {
    super("likelihoodWeighting", settings, LikelihoodWeighting::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new Sampling(program, base, resolved, Design.WEIGHTING);
  }
}
