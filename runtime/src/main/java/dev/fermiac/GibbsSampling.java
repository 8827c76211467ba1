package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#gibbs()}. */
public final class GibbsSampling extends SweepingMethod<GibbsSampling> {
  private static final long serialVersionUID = 1;

  GibbsSampling(Settings settings) {
    super("gibbs", settings, GibbsSampling::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new ChainEngine(program, resolved, UpdateSpec.Basic.CONDITIONAL);
  }
}
