package dev.fermiac.internal.method.mcmc.hamiltonian;

import static com.google.common.truth.Truth.assertThat;

import dev.fermiac.internal.density.Potential;
import org.junit.jupiter.api.Test;

final class LeapfrogTest {
  private static final Potential BANANA =
      (x, gradient) -> {
        double bend = x[1] - x[0] * x[0];
        gradient[0] = -x[0] + 2 * x[0] * bend;
        gradient[1] = -bend;
        return -(x[0] * x[0] + bend * bend) / 2;
      };

  private final Leapfrog leapfrog = new Leapfrog(BANANA, 2);

  private PhasePoint start() {
    PhasePoint point = new PhasePoint(2);
    point.position[0] = 0.4;
    point.momentum[0] = 1;
    point.momentum[1] = -0.7;
    leapfrog.evaluate(point);
    point.measure();
    return point;
  }

  private PhasePoint travel(PhasePoint point, double size, int steps) {
    for (int k = 0; k < steps; k++) {
      leapfrog.step(point, size);
    }
    point.measure();
    return point;
  }

  @Test
  void retracesItsPath() {
    PhasePoint back = travel(travel(start(), 0.1, 30), -0.1, 30);
    assertThat(back.position).usingTolerance(1e-12).containsExactly(start().position).inOrder();
  }

  @Test
  void halvingTheStepQuartersTheEnergyError() {
    double coarse = travel(start(), 0.02, 50).energy - start().energy;
    double fine = travel(start(), 0.01, 100).energy - start().energy;
    assertThat(coarse / fine).isWithin(0.05).of(4);
  }
}
