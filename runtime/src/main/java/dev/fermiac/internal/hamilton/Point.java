package dev.fermiac.internal.hamilton;

/** A position, with its momentum and gradient in whitened coordinates. */
final class Point {
  final double[] position;
  final double[] momentum;
  final double[] gradient;
  double logDensity;

  Point(int dimension) {
    position = new double[dimension];
    momentum = new double[dimension];
    gradient = new double[dimension];
  }

  void setTo(Point other) {
    System.arraycopy(other.position, 0, position, 0, position.length);
    System.arraycopy(other.momentum, 0, momentum, 0, position.length);
    System.arraycopy(other.gradient, 0, gradient, 0, position.length);
    logDensity = other.logDensity;
  }

  double energy() {
    return dot(momentum, momentum) / 2 - logDensity;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
