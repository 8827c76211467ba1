package dev.fermiac;

import dev.fermiac.internal.posterior.mixing.Mixing;
import java.util.Locale;

/**
 * How well Markov chains mixed in one value. A figure is NaN where it is undefined, as for a value
 * that never changed. Without kept draws they come from batch means, and not from ranks.
 */
public final class Convergence {
  private final Mixing mixing;

  Convergence(Mixing mixing) {
    this.mixing = mixing;
  }

  /** Returns the rank-normalized split R-hat, which is near 1 if the chains agree. */
  public double rHat() {
    return mixing.rHat();
  }

  /** Returns how many independent draws these are worth for the centre of the distribution. */
  public double bulkEffectiveSampleSize() {
    return mixing.bulkEss();
  }

  /** Returns the same for its 5% and 95% quantiles. It needs kept draws of a number. */
  public double tailEffectiveSampleSize() {
    return mixing.tailEss();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "R-hat %.3f, bulk ESS %.0f, tail ESS %.0f",
        rHat(),
        bulkEffectiveSampleSize(),
        tailEffectiveSampleSize());
  }
}
