package dev.fermiac;

import dev.fermiac.internal.chain.ChainEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;

/** The options of {@link Methods#gibbs()}. */
public final class GibbsSampling extends SweepingMethod<GibbsSampling> {
  private static final long serialVersionUID = 1;

  GibbsSampling(Settings settings) {
    super("gibbs", settings, GibbsSampling::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new ChainEngine(program, resolved, Recipe.Basic.CONDITIONAL);
  }
}
