package dev.fermiac.internal.hamilton;

/** What went wrong in one chain's kept Hamiltonian transitions. */
public final class Troubles {
  public long transitions;
  public long saturated;

  /** By coordinate, the divergences in which it was thrown furthest. */
  public final long[] divergences;

  private double firstEnergy;
  private double lastEnergy;
  private double sum;
  private double squares;
  private double jumps;

  Troubles(int dimension) {
    divergences = new long[dimension];
  }

  void record(Trajectory path, double energy) {
    if (transitions++ == 0) {
      firstEnergy = lastEnergy = energy;
    }
    saturated += path.saturated ? 1 : 0;
    if (path.divergedIn >= 0) {
      divergences[path.divergedIn]++;
    }
    sum += energy - firstEnergy;
    squares += (energy - firstEnergy) * (energy - firstEnergy);
    jumps += (energy - lastEnergy) * (energy - lastEnergy);
    lastEnergy = energy;
  }

  /**
   * Returns Betancourt's E-BFMI: how far fresh momenta move the energy, against its whole spread.
   */
  public double energyMixing() {
    return jumps / (squares - sum * sum / (double) transitions);
  }
}
