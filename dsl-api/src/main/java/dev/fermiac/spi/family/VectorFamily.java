package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** A family whose values are arrays. A law keeps their length in {@code a}. */
public abstract class VectorFamily extends Family {
  VectorFamily(String name) {
    super(name, false);
  }

  /** Checks the parameters, and stores whatever the law needs besides a copy of the vector. */
  abstract void prepare(Law d, double[] vector, double[][] matrix);

  /** Returns the log density of a finite x of the right length. */
  abstract double logDensity(Law d, double[] x);

  abstract void derivatives(
      Law d, double[] x, double[] byValue, double[] byVector, double[][] byMatrix);

  Symbol formula(Symbol[] x, Symbol[] vector) {
    throw new UnsupportedOperationException(name());
  }

  abstract void draw(Law d, Rng rng, double[] out);

  @Override
  final double logKernel(Law d, double x) {
    throw new UnsupportedOperationException(name() + " has arrays for values");
  }

  @Override
  final double cdf(Law d, double x) {
    return logKernel(d, x);
  }
}
