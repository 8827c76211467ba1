package dev.fermiac.spi.transform;

import dev.fermiac.spi.formula.Symbol;

/**
 * A smooth one-to-one map from unconstrained coordinates to a support. A value has {@code size}
 * numbers, from {@code slot} on in an array, and its coordinates start at {@code first}. The bounds
 * are those of each number, and a map whose support is fixed ignores them.
 */
public interface Transform {
  /** Returns the number of coordinates. */
  int dimension(int size);

  /** Writes a value. Returns false if it rounds to the edge of the support. */
  boolean constrain(
      double[] position,
      int first,
      double[] values,
      int slot,
      int size,
      double lower,
      double upper);

  /** Writes a value's coordinates. Returns false unless it is strictly inside the support. */
  boolean unconstrain(
      double[] values,
      int slot,
      int size,
      double[] position,
      int first,
      double lower,
      double upper);

  /** Returns the log of the determinant of the value's derivative in its coordinates. */
  double logJacobian(double[] position, int first, int size, double lower, double upper);

  /** Does what {@link #constrain} does on symbols, both from 0, and returns the log Jacobian. */
  Symbol formula(Symbol[] position, Symbol[] value, int size, Symbol lower, Symbol upper);
}
