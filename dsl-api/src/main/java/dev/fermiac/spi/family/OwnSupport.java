package dev.fermiac.spi.family;

import dev.fermiac.spi.family.OwnFamily.Method;
import dev.fermiac.spi.family.OwnFamily.Quantile;
import dev.fermiac.spi.formula.NoFormula;
import dev.fermiac.spi.formula.Symbol;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The support of a user's family, from its quantiles at 0 and 1, or else from its density's guards.
 *
 * <p>An end is usually 0 or infinite whatever the parameters are, but its expression does not show
 * that: {@code scale * pow(0, 1 / shape)} is 0 only because of their signs. So a quantile function
 * that is smooth in its parameters is tried across each orthant, once, and an end that never moves
 * there is a constant.
 */
final class OwnSupport {
  private static final int MOST_SIGNS = 16;
  private static final int TRIALS = 96;

  /** The ends within one orthant. One that moves is NaN. */
  private record Ends(double lower, double upper, boolean valid) {
    static final Ends INVALID = new Ends(Double.NaN, Double.NaN, false);

    double get(boolean upperEnd) {
      return upperEnd ? upper : lower;
    }
  }

  /** An end that the density tests for: a parameter, or without one a number. */
  private record Guard(double number, int position) {}

  private final Guard[] guards = {new Guard(infinity(false), -1), new Guard(infinity(true), -1)};
  private final OwnFamily family;
  private final Quantile kind;

  /** By the signs of the parameters. Threads that race find the same. */
  private final @Nullable Ends[] orthants;

  OwnSupport(OwnFamily family, Quantile kind) {
    this.family = family;
    this.kind = kind;
    boolean smooth = kind == Quantile.SMOOTH || kind == Quantile.PIECEWISE;
    int count = family.parameterCount();
    orthants = new Ends[smooth && count <= MOST_SIGNS ? 1 << count : 0];
  }

  private static double infinity(boolean upper) {
    return upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  void guard(boolean upper, double number, int position) {
    guards[upper ? 1 : 0] = new Guard(number, position);
  }

  double end(Law d, boolean upper) {
    double end = quantileEnd(d, upper);
    Guard guard = guards[upper ? 1 : 0];
    return Double.isFinite(end) ? end : guard.position < 0 ? guard.number : d.entry(guard.position);
  }

  private double quantileEnd(Law d, boolean upper) {
    double fixed = fixed(signs(d), upper);
    return Double.isNaN(fixed) ? evaluate(d, upper) : fixed;
  }

  /** Returns some value within the support. */
  double inside(Law d) {
    double lower = end(d, false);
    double upper = end(d, true);
    if (Double.isFinite(lower)) {
      return Double.isFinite(upper) ? lower + (upper - lower) / 2 : lower + 1;
    }
    return Double.isFinite(upper) ? upper - 1 : 0.5;
  }

  Symbol formula(Law d, Symbol like, boolean upper) {
    Symbol end = quantileFormula(d, like, upper);
    Guard guard = guards[upper ? 1 : 0];
    if (!end.isInfinite()) {
      return end;
    }
    return guard.position < 0 ? like.constant(guard.number) : d.symbol(like, guard.position);
  }

  private Symbol quantileFormula(Law d, Symbol like, boolean upper) {
    boolean constant = true;
    for (int k = 0; k < d.count(); k++) {
      constant &= d.symbol(like, k).isConstant();
    }
    if (constant || kind == Quantile.SEARCHED) {
      return like.constant(quantileEnd(d, upper));
    }
    if (family.discrete()) {
      return like.constant(infinity(upper)); // no transform needs it, and the density guards itself
    }
    boolean traced = like.recorder() == null;
    int signs = signs(d);
    double fixed = fixed(signs, upper);
    if (!Double.isNaN(fixed)) {
      for (int k = 0; traced && k < d.count(); k++) {
        if (fixed(signs ^ (1 << k), upper) != fixed) {
          boolean negative = d.entry(k) < 0;
          d.symbol(like, k)
              .require(
                  negative ? -Double.MAX_VALUE : 0,
                  negative ? -Double.MIN_VALUE : Double.MAX_VALUE);
        }
      }
      return like.constant(fixed);
    }
    double end = evaluate(d, upper);
    if (Double.isFinite(end)) {
      Symbol formula = family.code(Method.QUANTILE).at(d, like.constant(upper ? 1 : 0), 0, false);
      return traced ? formula.require(-Double.MAX_VALUE, Double.MAX_VALUE) : formula;
    }
    if (traced) {
      throw NoFormula.INSTANCE; // other parameters may make it finite
    }
    return like.constant(end);
  }

  private int signs(Law d) {
    int signs = 0;
    for (int k = 0; k < family.parameterCount(); k++) {
      signs |= d.entry(k) < 0 ? 1 << k : 0;
    }
    return signs;
  }

  /** Returns an end that holds for all parameters with these signs, or NaN. */
  private double fixed(int signs, boolean upper) {
    if (orthants.length == 0) {
      return kind == Quantile.SEARCHED ? infinity(upper) : Double.NaN;
    }
    return ends(signs).get(upper);
  }

  /**
   * Returns whether an end is infinite on one side of a parameter's zero, and finite on the other.
   */
  boolean mayVanish(Law d) {
    if (orthants.length == 0) {
      return false;
    }
    Ends here = ends(signs(d));
    for (int k = 0; k < family.parameterCount(); k++) {
      Ends there = ends(signs(d) ^ (1 << k));
      if (here.valid
          && there.valid
          && (Double.isInfinite(here.lower) != Double.isInfinite(there.lower)
              || Double.isInfinite(here.upper) != Double.isInfinite(there.upper))) {
        return true;
      }
    }
    return false;
  }

  private Ends ends(int signs) {
    Ends ends = orthants[signs];
    if (ends == null) {
      ends = survey(signs);
      orthants[signs] = ends;
    }
    return ends;
  }

  private Ends survey(int signs) {
    SplittableRandom random = new SplittableRandom(signs);
    Law law = new Law();
    Ends ends = null;
    for (int trial = 0; trial < TRIALS; trial++) {
      LawBuilder builder = law.begin(family);
      for (int k = 0; k < family.parameterCount(); k++) {
        double size = Math.exp(random.nextDouble(-1, 1) * (trial % 2 == 0 ? 2 : 9));
        builder.with((signs & (1 << k)) == 0 ? size : -size);
      }
      builder.end();
      double spread = quantile(law, 0.75) - quantile(law, 0.25);
      if (spread > 0 && spread < Double.POSITIVE_INFINITY) {
        double lower = evaluate(law, false);
        double upper = evaluate(law, true);
        ends =
            new Ends(
                ends == null || ends.lower == lower ? lower : Double.NaN,
                ends == null || ends.upper == upper ? upper : Double.NaN,
                true);
      }
    }
    return ends == null ? Ends.INVALID : ends;
  }

  /** A function that refuses its arguments says nothing about the support. */
  private double quantile(Law d, double p) {
    try {
      return family.code(Method.QUANTILE).at(d, p);
    } catch (RuntimeException e) {
      return Double.NaN;
    }
  }

  private double evaluate(Law d, boolean upper) {
    double least = quantile(d, 0);
    double greatest = quantile(d, 1);
    double end = (upper ? greatest : least) + 0.0; // no negative zero
    boolean saturated = family.discrete() && Math.abs(end) > (1 << 30);
    boolean holds =
        Double.isFinite(end)
            && !(least > greatest)
            && !saturated
            && (kind == Quantile.SMOOTH || !hasMassBeyond(d, end, upper));
    return holds ? end : infinity(upper);
  }

  /**
   * A quantile function that clamps or rounds may stop short of the end, so the density decides.
   */
  private boolean hasMassBeyond(Law d, double end, boolean upper) {
    double step = family.discrete() ? 1 : Math.max(1e-9 * Math.abs(end), 1e-100);
    try {
      return family.logKernel(d, upper ? end + step : end - step) > Double.NEGATIVE_INFINITY;
    } catch (RuntimeException e) {
      return false;
    }
  }
}
