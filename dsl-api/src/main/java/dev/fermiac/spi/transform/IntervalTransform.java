package dev.fermiac.spi.transform;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Symbol;

/**
 * Maps the whole line to an interval: by an exponential where that has one end, and a logistic
 * where it has two.
 */
public final class IntervalTransform implements Transform {
  public static final IntervalTransform INSTANCE = new IntervalTransform();

  private IntervalTransform() {}

  public static double fromLine(double t, double lower, double upper) {
    if (lower == Double.NEGATIVE_INFINITY) {
      return upper == Double.POSITIVE_INFINITY ? t : upper - Math.exp(t);
    }
    return lower
        + (upper == Double.POSITIVE_INFINITY
            ? Math.exp(t)
            : (upper - lower) * Functions.logistic(t));
  }

  /** Returns the point that maps to x, or to a value just inside if x is an end. */
  public static double toLine(double x, double lower, double upper) {
    double inside = Math.max(Math.nextUp(lower), Math.min(Math.nextDown(upper), x));
    if (lower == Double.NEGATIVE_INFINITY) {
      return upper == Double.POSITIVE_INFINITY ? x : Math.log(upper - inside);
    }
    return Math.log(inside - lower)
        - (upper == Double.POSITIVE_INFINITY ? 0 : Math.log(upper - inside));
  }

  /** Returns the log of dx/dt, up to a constant. */
  public static double logJacobian(double t, double lower, double upper) {
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      return -Math.abs(t) - 2 * Math.log1p(Math.exp(-Math.abs(t)));
    }
    return Double.isFinite(lower) || Double.isFinite(upper) ? t : 0;
  }

  /**
   * Returns whether x is clear of where doubles run out. Draws pile up there, with a density that
   * misstates their mass, so a tempered target leaves those values out at every temperature.
   */
  public static boolean representable(double x, double lower, double upper) {
    return x - lower > 1e-300
        && x > Math.nextUp(lower)
        && x < Math.nextDown(upper)
        && Math.abs(x) < 1e300;
  }

  @Override
  public int dimension(int size) {
    return size;
  }

  @Override
  public boolean constrain(
      double[] position,
      int first,
      double[] values,
      int slot,
      int size,
      double lower,
      double upper) {
    boolean inside = true;
    for (int k = 0; k < size; k++) {
      double x = fromLine(position[first + k], lower, upper);
      inside &= x > lower && x < upper;
      values[slot + k] = x;
    }
    return inside;
  }

  @Override
  public boolean unconstrain(
      double[] values,
      int slot,
      int size,
      double[] position,
      int first,
      double lower,
      double upper) {
    boolean inside = true;
    for (int k = 0; k < size; k++) {
      inside &= values[slot + k] > lower && values[slot + k] < upper;
      position[first + k] = toLine(values[slot + k], lower, upper);
    }
    return inside;
  }

  @Override
  public double logJacobian(double[] position, int first, int size, double lower, double upper) {
    double sum = Double.isFinite(upper - lower) ? size * Math.log(upper - lower) : 0;
    for (int k = 0; k < size; k++) {
      sum += logJacobian(position[first + k], lower, upper);
    }
    return sum;
  }

  @Override
  public Symbol formula(Symbol[] position, Symbol[] value, int size, Symbol lower, Symbol upper) {
    Symbol total = lower.constant(0);
    for (int k = 0; k < size; k++) {
      Symbol t = position[k];
      if (lower.isInfinite() && upper.isInfinite()) {
        value[k] = t;
      } else if (lower.isInfinite() || upper.isInfinite()) {
        value[k] =
            inside(lower.isInfinite() ? upper.minus(t.exp()) : lower.plus(t.exp()), lower, upper);
        total = total.plus(t);
      } else {
        Symbol width = upper.minus(lower);
        Symbol share = t.logistic();
        value[k] = inside(lower.plus(width.times(share)), lower, upper);
        total = total.plus(width.log().plus(share.log().times(2)).minus(t));
      }
    }
    return total;
  }

  private static Symbol inside(Symbol x, Symbol lower, Symbol upper) {
    if (lower.isConstant() && upper.isConstant()) {
      return x.require(Math.nextUp(lower.value()), Math.nextDown(upper.value()));
    }
    x.minus(lower).require(Double.MIN_VALUE, Double.POSITIVE_INFINITY);
    upper.minus(x).require(Double.MIN_VALUE, Double.POSITIVE_INFINITY);
    return x.require(-Double.MAX_VALUE, Double.MAX_VALUE);
  }
}
