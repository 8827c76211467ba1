package dev.fermiac.internal.options;

import java.io.Serializable;

/**
 * The options of a Hamiltonian update.
 *
 * @param steps the most leapfrog steps in a path of plain HMC, or 0 for the no-U-turn rule
 */
public record Tuning(int steps, int maxDepth, double targetAcceptance) implements Serializable {
  public static final Tuning NUTS = new Tuning(0, 10, 0.8);
  public static final Tuning HMC = new Tuning(16, 0, 0.8);

  private static final int DEEPEST = 20;

  public Tuning withMaxDepth(int depth) {
    if (depth < 1 || depth > DEEPEST) {
      throw new IllegalArgumentException(
          "maxDepth must be from 1 to " + DEEPEST + ", was " + depth);
    }
    return new Tuning(steps, depth, targetAcceptance);
  }

  public Tuning withTargetAcceptance(double acceptance) {
    if (!(acceptance > 0 && acceptance < 1)) {
      throw new IllegalArgumentException(
          "targetAcceptance must be between 0 and 1, was " + acceptance);
    }
    return new Tuning(steps, maxDepth, acceptance);
  }
}
