package dev.fermiac.models;

import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** A linear-Gaussian state whose dynamics switch between two regimes. */
@Model
public record Switching() {
  private static final double[][] TRANSITION = {{0.85, 0.15}, {0.25, 0.75}};

  @Initial("regime")
  Int firstRegime() {
    return Categorical.of(0.6, 0.4);
  }

  @Variable
  Int regime(@Previous int regime) {
    return Categorical.of(TRANSITION[regime]);
  }

  @Initial("x")
  Real start() {
    return Normal.of(0, 1);
  }

  @Variable
  Real x(@Previous double x, int regime) {
    return regime == 0 ? Normal.of(0.9 * x, 0.3) : Normal.of(0.5 * x + 1.5, 1);
  }

  @Variable
  Real y(double x, int regime) {
    return Normal.of(x, regime == 0 ? 0.5 : 0.8);
  }
}
