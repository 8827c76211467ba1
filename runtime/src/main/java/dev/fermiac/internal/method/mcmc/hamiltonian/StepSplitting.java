package dev.fermiac.internal.method.mcmc.hamiltonian;

/**
 * Splits a leapfrog step where the posterior curves too sharply for it, as in the WALNUTS of
 * Bou-Rabee, Carpenter, Kleppe and Liu. The step is halved until the energy changes little, and the
 * result stands only if the way back would be split alike, which keeps the chain exact.
 */
final class StepSplitting {
  private static final double TOLERANCE = 5;
  static final int MOST_PARTS = 32;

  /** Whether the last step had to be split. */
  boolean split;

  private final Leapfrog leapfrog;
  private final PhasePoint start;

  StepSplitting(Leapfrog leapfrog, int dimension) {
    this.leapfrog = leapfrog;
    start = new PhasePoint(dimension);
  }

  /** Returns whether the step can be retraced. */
  boolean step(PhasePoint point, double size, int mostParts) {
    start.setTo(point);
    int parts = 1;
    travel(point, size, parts);
    while (parts < mostParts && !close(point, start)) {
      parts *= 2;
      point.setTo(start);
      travel(point, size, parts);
    }
    split = parts > 1;
    for (int fewer = parts / 2;
        fewer > 0 && point.logDensity > Double.NEGATIVE_INFINITY;
        fewer /= 2) {
      start.setTo(point);
      travel(start, -size, fewer);
      if (close(start, point)) {
        return false;
      }
    }
    return true;
  }

  private static boolean close(PhasePoint one, PhasePoint other) {
    return Math.abs(one.energy - other.energy) <= TOLERANCE;
  }

  private void travel(PhasePoint point, double size, int parts) {
    for (int k = 0; k < parts && point.logDensity > Double.NEGATIVE_INFINITY; k++) {
      leapfrog.step(point, size / parts);
    }
    point.measure();
  }
}
