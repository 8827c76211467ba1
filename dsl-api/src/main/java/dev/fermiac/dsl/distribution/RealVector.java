package dev.fermiac.dsl.distribution;

/** A distribution over arrays of real numbers, all of one length. */
public sealed interface RealVector permits Dirichlet, MultivariateNormal, MultivariateStudentT {
  /** Returns the log of the density at x, which is negative infinity outside the support. */
  double logDensity(double[] x);
}
