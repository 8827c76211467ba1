package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;

/**
 * Slice sampling by stepping out and shrinkage (Neal, 2003), and adaptive random-walk Metropolis,
 * for a log density of one number.
 */
abstract class UnivariateSampler {
  private static final int MOST_STEPS_OUT = 32;
  private static final int MOST_SHRINKS = 2000;

  /** The best acceptance rate for a random walk in one dimension. */
  private static final double IDEAL_ACCEPTANCE = 0.44;

  final Walker walker;
  private final int firstSlot;
  private final double[] scales;
  private double failedAt;

  /** Makes a line for the slots of a node, each with a step size of its own. */
  UnivariateSampler(Walker walker, Node node) {
    this.walker = walker;
    firstSlot = walker.terms.layout.offset(node);
    scales = new double[walker.terms.layout.size(node)];
    Arrays.fill(scales, 1);
    walker.scales.add(scales);
  }

  abstract double logDensity(double t);

  /** Returns the next point, by slice sampling or by a random walk. */
  final double move(int slot, double from, boolean slicing) {
    failedAt = Double.NaN;
    double to = slicing ? slice(slot - firstSlot, from) : walk(slot - firstSlot, from);
    if (!Double.isNaN(failedAt)) {
      walker.overflow.examine(this::probe, from, failedAt);
    }
    return to;
  }

  private double probe(double t) {
    walker.state.ignoredFailure = null;
    double logDensity = logDensity(t);
    failedAt = walker.overflow.met(logDensity) ? t : failedAt;
    return logDensity;
  }

  /** Notes a value so near a bound that doubles run out, and with them the mass beyond. */
  final void watchBounds(int slot, double x, double lower, double upper) {
    double room = Math.max(1e-290, 100 * Math.ulp(x));
    if (!walker.adapting && (x - lower < room || upper - x < room)) {
      walker.slotAtBound = slot;
    }
  }

  /** Neal's stepping out and shrinking. */
  private double slice(int which, double from) {
    Rng rng = walker.rng;
    double width = scales[which];
    double level = logDensity(from) + Math.log(rng.uniform());
    double left = from - width * rng.uniform();
    double right = left + width;
    int stepsLeft = rng.nextInt(MOST_STEPS_OUT);
    for (int steps = stepsLeft; steps > 0 && probe(left) > level; steps--) {
      left -= width;
    }
    for (int steps = MOST_STEPS_OUT - 1 - stepsLeft; steps > 0 && probe(right) > level; steps--) {
      right += width;
    }
    for (int shrinks = 0; shrinks < MOST_SHRINKS; shrinks++) {
      double t = left + (right - left) * rng.uniform();
      double logDensity = probe(t);
      if (t == from || (logDensity >= level && logDensity > Double.NEGATIVE_INFINITY)) {
        if (walker.adapting) {
          scales[which] =
              Math.max(1e-300, Math.min(1e100, 0.92 * width + 0.08 * 3 * Math.abs(t - from)));
        }
        return t;
      }
      left = t < from ? t : left;
      right = t < from ? right : t;
    }
    return from;
  }

  private double walk(int which, double from) {
    double before = logDensity(from);
    double t = from + scales[which] * walker.rng.normal();
    double after = probe(t);
    double acceptance =
        after > Double.NEGATIVE_INFINITY ? Math.min(1, Math.exp(after - before)) : 0;
    if (walker.adapting) {
      scales[which] =
          Math.min(1e100, scales[which] * Math.exp(0.2 * (acceptance - IDEAL_ACCEPTANCE)));
    }
    return walker.rng.uniform() < acceptance ? t : from;
  }
}
