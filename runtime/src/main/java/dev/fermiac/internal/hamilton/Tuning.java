package dev.fermiac.internal.hamilton;

/**
 * The options of a Hamiltonian update.
 *
 * @param steps the most leapfrog steps in a path of plain HMC, or 0 for the no-U-turn rule
 */
public record Tuning(int steps, int maxDepth, double targetAcceptance) {
  public static final Tuning NUTS = new Tuning(0, 10, 0.9);
  public static final Tuning HMC = new Tuning(16, 0, 0.9);
}
