package dev.fermiac.dsl.distribution;

/** A distribution over symmetric, positive definite matrices, all of one size. */
public sealed interface RealMatrix permits InverseWishart, Lkj, Wishart {
  /** Returns the log of the density at x, which is negative infinity outside the support. */
  double logDensity(double[][] x);
}
