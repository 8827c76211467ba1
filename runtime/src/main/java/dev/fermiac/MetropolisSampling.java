package dev.fermiac;

import dev.fermiac.internal.chain.ChainEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;

/** The options of {@link Methods#metropolis()}. */
public final class MetropolisSampling extends SweepingMethod<MetropolisSampling> {
  private static final long serialVersionUID = 1;

  MetropolisSampling(Settings settings) {
    super("metropolis", settings, MetropolisSampling::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new ChainEngine(program, resolved, Recipe.Basic.METROPOLIS);
  }
}
