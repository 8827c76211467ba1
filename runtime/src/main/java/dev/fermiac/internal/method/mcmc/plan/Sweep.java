package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.work.Interrupts;

/** One systematic scan: a walker, and the updates that it makes in turn. */
public final class Sweep implements Runnable {

  public final Walker walker;
  private final Runnable[] steps;

  public Sweep(Plan plan, Walker walker) {
    this.walker = walker;
    steps = plan.sweep(walker);
  }

  /** Makes the next sweeps owe nothing to the earlier ones. */
  public void restart() {
    walker.firstSweep = true;
  }

  @Override
  public void run() {
    Interrupts.check();

    for (Runnable step : steps) {
      step.run();
    }
    walker.firstSweep = false;
  }
}
