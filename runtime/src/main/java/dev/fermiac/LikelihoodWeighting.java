package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#likelihoodWeighting()}. */
public final class LikelihoodWeighting extends WeightingMethod<LikelihoodWeighting> {
  private static final long serialVersionUID = 1;

  LikelihoodWeighting(Settings settings) {
    super("likelihoodWeighting", settings, LikelihoodWeighting::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new SamplingEngine(program, base, resolved, Design.WEIGHTING);
  }
}
