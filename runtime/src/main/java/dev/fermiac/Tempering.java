package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.tempering.Ladder;
import dev.fermiac.internal.method.mcmc.tempering.ParallelTempering;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link Methods#tempering()}. Without a number of draws, it goes on until its
 * ladders are well travelled.
 */
public final class Tempering extends ChainMethod<Tempering> {
  private static final long serialVersionUID = 1;

  private final @Nullable Integer rungs;

  Tempering() {
    this(RunOptions.DEFAULT, ChainOptions.DEFAULT, null);
  }

  private Tempering(RunOptions run, ChainOptions chains, @Nullable Integer rungs) {
    super("tempering", run, chains);
    this.rungs = rungs;
  }

  @Override
  Tempering with(RunOptions run, ChainOptions chains) {
    return new Tempering(run, chains, rungs);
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
    return new Tempering(runOptions, chainOptions, rungs);
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new ChainEngine(
        program, run, chainOptions, new ParallelTempering(rungs, chainOptions.draws() == null));
  }
}
