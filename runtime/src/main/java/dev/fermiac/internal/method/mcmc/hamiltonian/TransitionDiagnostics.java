package dev.fermiac.internal.method.mcmc.hamiltonian;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The divergences, saturated trees and energies of one chain's kept Hamiltonian transitions, by
 * coordinate.
 */
public final class TransitionDiagnostics implements Serializable {
  private static final long serialVersionUID = 1;
  public long transitions;

  /** By coordinate, the divergences in which it was thrown furthest. */
  public final long[] divergences;

  /** By coordinate, the paths that were cut off when it had drifted furthest. */
  public final long[] saturations;

  /** Sums about the first state, for each coordinate and then for the energy. */
  private final double[] origins;

  private final double[] sums;
  private final double[] squares;
  private final double[] withEnergy;
  private double lastEnergy;
  private double jumps;

  TransitionDiagnostics(int dimension) {
    divergences = new long[dimension];
    saturations = new long[dimension];
    origins = new double[dimension + 1];
    sums = new double[dimension + 1];
    squares = new double[dimension + 1];
    withEnergy = new double[dimension + 1];
  }

  void record(Trajectory path, double[] position, double energy) {
    if (transitions++ == 0) {
      System.arraycopy(position, 0, origins, 0, position.length);
      origins[position.length] = lastEnergy = energy;
    }
    if (path.divergedIn >= 0) {
      divergences[path.divergedIn]++;
    }
    if (path.saturatedIn >= 0) {
      saturations[path.saturatedIn]++;
    }
    for (int i = 0; i < sums.length; i++) {
      double deviation = (i < position.length ? position[i] : energy) - origins[i];
      sums[i] += deviation;
      squares[i] += deviation * deviation;
      withEnergy[i] += deviation * (energy - origins[position.length]);
    }
    jumps += (energy - lastEnergy) * (energy - lastEnergy);
    lastEnergy = energy;
  }

  private double spread(int i) {
    return squares[i] - sums[i] * sums[i] / (double) transitions;
  }

  /**
   * Returns Betancourt's E-BFMI: how far fresh momenta move the energy, against its whole spread.
   */
  public double energyMixing() {
    return jumps / spread(divergences.length);
  }

  /** Returns the coordinate that is most correlated with the energy. */
  public int energyDriver() {
    double[] strengths = new double[divergences.length];
    Arrays.setAll(
        strengths,
        i ->
            (withEnergy[i] - sums[i] * sums[strengths.length] / (double) transitions)
                / Math.sqrt(spread(i)));
    return PhasePoint.largest(strengths);
  }
}
