package dev.fermiac.internal.method.mcmc.hamiltonian;

import dev.fermiac.internal.density.Potential;
import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.internal.work.Interrupts;

/**
 * The leapfrog (Störmer-Verlet) integrator, which is reversible and keeps volume whatever the step.
 */
final class Leapfrog {
  final Metric metric;
  private final Potential potential;
  private final double[] spare;

  Leapfrog(Potential potential, int dimension) {
    this.potential = potential;
    metric = new Metric(dimension);
    spare = new double[dimension];
  }

  void evaluate(PhasePoint point) {
    Interrupts.check();
    point.logDensity = potential.evaluate(point.position, point.gradient);
    metric.whiten(point.gradient);
  }

  void step(PhasePoint point, double size) {

    kick(point, size / 2);
    metric.move(point.position, size, point.momentum, spare);
    evaluate(point);
    if (point.logDensity > Double.NEGATIVE_INFINITY) {
      kick(point, size / 2);
    }
  }

  private static void kick(PhasePoint point, double size) {
    Loops.addMultiple(point.momentum, size, point.gradient, point.momentum.length);
  }
}
