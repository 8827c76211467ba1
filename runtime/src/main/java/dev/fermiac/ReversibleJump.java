package dev.fermiac;

import dev.fermiac.internal.chain.ChainEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;

/** The options of {@link Methods#reversibleJump()}. */
public final class ReversibleJump extends SweepingMethod<ReversibleJump> {
  private static final long serialVersionUID = 1;

  ReversibleJump(Settings settings) {
    super("reversibleJump", settings, ReversibleJump::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new ChainEngine(program, resolved, Recipe.Basic.CONDITIONAL);
  }
}
