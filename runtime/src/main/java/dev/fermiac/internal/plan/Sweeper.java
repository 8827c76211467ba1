package dev.fermiac.internal.plan;

import dev.fermiac.internal.update.Walker;
import dev.fermiac.internal.work.Interrupts;

/** A walker with the steps of its sweep. */
public final class Sweeper implements Runnable {
  /** Probed constants are found again at sweeps 1, 2, 4 and so on, up to this one. */
  private static final long LAST_PROBE = 1 << 10;

  public final Walker walker;
  private final Runnable[] steps;
  private long sweeps;

  public Sweeper(Plan plan, Walker walker) {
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
