package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#reversibleJump()}. */
public final class ReversibleJump extends SweepingMethod<ReversibleJump> {
  private static final long serialVersionUID = 1;

  ReversibleJump(Settings settings) {
    super("reversibleJump", settings, ReversibleJump::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new ChainEngine(program, resolved, UpdateSpec.Basic.CONDITIONAL);
  }
}
