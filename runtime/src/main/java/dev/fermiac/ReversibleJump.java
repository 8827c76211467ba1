package dev.fermiac;

import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.SweepOptions;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;

/** The options of {@link Methods#reversibleJump()}. */
public final class ReversibleJump extends SweepingMethod<ReversibleJump> {
  private static final long serialVersionUID = 1;

  ReversibleJump() {
    this(RunOptions.DEFAULT, ChainOptions.DEFAULT, SweepOptions.of(UpdateSpec.Basic.CONDITIONAL));
  }

  private ReversibleJump(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    super("reversibleJump", run, chains, sweep);
  }

  @Override
  ReversibleJump with(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    return new ReversibleJump(run, chains, sweep);
  }
}
