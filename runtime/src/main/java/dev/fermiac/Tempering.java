package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.method.mcmc.tempering.Ladder;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/**
 * The options of {@link Methods#tempering()}. Without a number of draws, it goes on until its
 * ladders are well travelled.
 */
public final class Tempering extends ChainMethod<Tempering> {
  private static final long serialVersionUID = 1;

  Tempering(Settings settings) {
    super("tempering", settings, Tempering::new);
  }

  /**
   * Fixes the number of temperatures in each chain, the prior and the posterior included. By
   * default warm-up finds it.
   */
  public Tempering rungs(int rungs) {
    if (rungs < 2 || rungs > Ladder.MOST_RUNGS) {
      throw new IllegalArgumentException(
          "rungs must be from 2 to " + Ladder.MOST_RUNGS + ", was " + rungs);
    }
    return with(s -> s.rungs = rungs);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    resolved.extendsDraws = resolved.draws == 0;
    return new ChainEngine(
        program, resolved, UpdateSpec.Basic.CONDITIONAL, ChainSetup.Use.TEMPERING);
  }
}
