package dev.fermiac.internal.method.mcmc.hamiltonian;

import dev.fermiac.internal.math.column.Loops;

/** A position, with its momentum and gradient in whitened coordinates. */
final class PhasePoint {
  final double[] position;
  final double[] momentum;
  final double[] gradient;
  double logDensity;

  /** As of the last {@link #measure}. */
  double energy;

  PhasePoint(int dimension) {
    position = new double[dimension];
    momentum = new double[dimension];
    gradient = new double[dimension];
  }

  void setTo(PhasePoint other) {
    System.arraycopy(other.position, 0, position, 0, position.length);
    System.arraycopy(other.momentum, 0, momentum, 0, position.length);
    System.arraycopy(other.gradient, 0, gradient, 0, position.length);
    logDensity = other.logDensity;
    energy = other.energy;
  }

  void measure() {
    energy = dot(momentum, momentum) / 2 - logDensity;
  }

  static double dot(double[] a, double[] b) {
    return Loops.dot(a, b, 0, a.length);
  }

  /** Returns the place of the entry that is furthest from zero. */
  static int largest(double[] entries) {
    int place = 0;
    for (int i = 1; i < entries.length; i++) {
      place = Math.abs(entries[i]) > Math.abs(entries[place]) ? i : place;
    }
    return place;
  }
}
