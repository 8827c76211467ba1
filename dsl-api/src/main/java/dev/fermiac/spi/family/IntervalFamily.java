package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** A constant density between two bounds. */
abstract class IntervalFamily extends Family {
  IntervalFamily(String name, boolean discrete, Range bounds) {
    super(name, discrete, new Parameter("lo", bounds), new Parameter("hi", bounds));
  }

  /** Returns the interval's length, or the number of integers in it. */
  final double size(Law d) {
    return d.b - d.a + (discrete() ? 1 : 0);
  }

  private double finiteSize(Law d) {
    if (Double.isInfinite(size(d))) {
      throw new IllegalArgumentException(d + " is improper: it has no draws, cdf or quantiles");
    }
    return size(d);
  }

  @Override
  void checkTogether(Law d) {
    if (!(size(d) > 0)) {
      throw new IllegalArgumentException(
          name()
              + " lo must be "
              + (discrete() ? "at most" : "below")
              + " hi, was "
              + Range.show(d.a)
              + " and "
              + Range.show(d.b));
    }
  }

  @Override
  final double lower(Law d) {
    return d.a;
  }

  @Override
  final double upper(Law d) {
    return d.b;
  }

  @Override
  final double logKernel(Law d, double x) {
    return 0;
  }

  @Override
  final double cdf(Law d, double x) {
    return (x - d.a + (discrete() ? 1 : 0)) / finiteSize(d);
  }

  @Override
  final double survival(Law d, double x) {
    return (d.b - x) / finiteSize(d);
  }

  @Override
  final double quantile(Law d, double p) {
    double size = finiteSize(d);
    if (!discrete()) {
      return Math.min(d.b, d.a + p * size);
    }
    // The product can round across an integer, so the cdf's own division decides.
    double count = Math.rint(p * size);
    return d.a + (count / size >= p ? count - 1 : count);
  }

  @Override
  final double inverseSurvival(Law d, double q) {
    double offset = q * finiteSize(d);
    return Math.max(d.a, d.b - (discrete() ? Math.floor(offset) : offset));
  }

  @Override
  public final boolean boundFollows(int position, boolean upper) {
    return position == (upper ? 1 : 0);
  }

  @Override
  final Symbol bound(Law d, Symbol like, boolean upper) {
    return d.symbol(like, upper ? 1 : 0);
  }

  final Symbol logSize(Symbol lo, Symbol hi) {
    return hi.minus(lo).plus(discrete() ? 1 : 0).log();
  }

  @Override
  final Symbol formula(Symbol x, Symbol[] p) {
    return normalized() ? logSize(p[0], p[1]).negate() : x.constant(0);
  }

  @Override
  final Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    return (upperTail ? p[1].minus(x).log() : logSize(p[0], x)).minus(logSize(p[0], p[1]));
  }

  @Override
  final double logTail(Law d, double x, boolean upperTail) {
    return Tails.fromProbabilities(d, x, upperTail);
  }
}
