package dev.fermiac.spi.family;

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
  final void checkTogether(Law d) {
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
  final double quantile(Law d, double p) {
    double offset = p * finiteSize(d);
    return Math.min(d.b, d.a + (discrete() ? Math.ceil(offset) - 1 : offset));
  }

  @Override
  final double inverseSurvival(Law d, double q) {
    return quantile(d, 1 - q);
  }
}
