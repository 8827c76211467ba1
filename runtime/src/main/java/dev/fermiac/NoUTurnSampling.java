package dev.fermiac;

import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.SweepOptions;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;

/** The options of {@link Methods#nuts()}. */
public final class NoUTurnSampling extends GradientMethod<NoUTurnSampling> {
  private static final long serialVersionUID = 1;

  NoUTurnSampling() {
    this(RunOptions.DEFAULT, ChainOptions.DEFAULT, SweepOptions.of(UpdateSpec.Basic.GRADIENT));
  }

  private NoUTurnSampling(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    super("nuts", run, chains, sweep);
  }

  @Override
  NoUTurnSampling with(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    return new NoUTurnSampling(run, chains, sweep);
  }

  /** Limits a path to 2 to this power steps. The default is 10. */
  public NoUTurnSampling maxDepth(int depth) {
    return with(sweepOptions.hamiltonian().withMaxDepth(depth));
  }
}
