package dev.fermiac;

import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.SweepOptions;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;

/** The options of {@link Methods#metropolis()}. */
public final class MetropolisSampling extends SweepingMethod<MetropolisSampling> {
  private static final long serialVersionUID = 1;

  MetropolisSampling() {
    this(RunOptions.DEFAULT, ChainOptions.DEFAULT, SweepOptions.of(UpdateSpec.Basic.METROPOLIS));
  }

  private MetropolisSampling(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    super("metropolis", run, chains, sweep);
  }

  @Override
  MetropolisSampling with(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    return new MetropolisSampling(run, chains, sweep);
  }
}
