package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.work.Interrupts;

/** A walker with the steps of its sweep. */
public final class Sweep implements Runnable {
  /** Probed constants are found again at sweeps 1, 2, 4 and so on, up to this one. */
  private static final long LAST_PROBE = 1 << 10;

  public final Walker walker;
  private final Runnable[] steps;
  private long sweeps;

  public Sweep(Plan plan, Walker walker) {
    this.walker = walker;
    steps = plan.sweep(walker);
  }

  /** Makes the next sweeps owe nothing to the earlier ones. */
  public void restart() {
    sweeps = 0;
  }

  @Override
  public void run() {
    Interrupts.check();
    walker.probesAgain = ++sweeps <= LAST_PROBE && Long.bitCount(sweeps) == 1;
    for (Runnable step : steps) {
      step.run();
    }
  }
}
