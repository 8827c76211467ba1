package dev.fermiac.internal.method.mcmc.hamiltonian;

import java.io.Serializable;

/**
 * The options of a Hamiltonian update.
 *
 * @param steps the most leapfrog steps in a path of plain HMC, or 0 for the no-U-turn rule
 */
public record HamiltonianOptions(int steps, int maxDepth, double targetAcceptance)
    implements Serializable {
  public static final HamiltonianOptions NUTS = new HamiltonianOptions(0, 10, 0.8);
  public static final HamiltonianOptions HMC = new HamiltonianOptions(16, 0, 0.8);

  private static final int DEEPEST = 20;

  public HamiltonianOptions withMaxDepth(int depth) {
    if (depth < 1 || depth > DEEPEST) {
      throw new IllegalArgumentException(
          "maxDepth must be from 1 to " + DEEPEST + ", was " + depth);
    }
    return new HamiltonianOptions(steps, depth, targetAcceptance);
  }

  public HamiltonianOptions withTargetAcceptance(double acceptance) {
    if (!(acceptance > 0 && acceptance < 1)) {
      throw new IllegalArgumentException(
          "targetAcceptance must be between 0 and 1, was " + acceptance);
    }
    return new HamiltonianOptions(steps, maxDepth, acceptance);
  }
}
