package dev.fermiac.internal.density;

/** A log density on an unbounded space, with its gradient. */
public interface Potential {
  /** Returns the log density and writes its gradient, or returns negative infinity. */
  double evaluate(double[] position, double[] gradient);
}
