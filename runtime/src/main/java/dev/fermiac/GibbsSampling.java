package dev.fermiac;

import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.SweepOptions;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;

/** The options of {@link Methods#gibbs()}. */
public final class GibbsSampling extends SweepingMethod<GibbsSampling> {
  private static final long serialVersionUID = 1;

  GibbsSampling() {
    this(RunOptions.DEFAULT, ChainOptions.DEFAULT, SweepOptions.of(UpdateSpec.Basic.CONDITIONAL));
  }

  private GibbsSampling(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    super("gibbs", run, chains, sweep);
  }

  @Override
  GibbsSampling with(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    return new GibbsSampling(run, chains, sweep);
  }
}
