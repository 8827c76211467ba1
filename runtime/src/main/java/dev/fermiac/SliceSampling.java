package dev.fermiac;

import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.SweepOptions;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;

/** The options of {@link Methods#slice()}. */
public final class SliceSampling extends SweepingMethod<SliceSampling> {
  private static final long serialVersionUID = 1;

  SliceSampling() {
    this(RunOptions.DEFAULT, ChainOptions.DEFAULT, SweepOptions.of(UpdateSpec.Basic.SLICE));
  }

  private SliceSampling(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    super("slice", run, chains, sweep);
  }

  @Override
  SliceSampling with(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    return new SliceSampling(run, chains, sweep);
  }
}
