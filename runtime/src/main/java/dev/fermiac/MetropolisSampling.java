package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#metropolis()}. */
public final class MetropolisSampling extends SweepingMethod<MetropolisSampling> {
  private static final long serialVersionUID = 1;

  MetropolisSampling(Settings settings) {
    super("metropolis", settings, MetropolisSampling::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new ChainEngine(program, resolved, UpdateSpec.Basic.METROPOLIS);
  }
}
