package app;

import dev.fermiac.dsl.*;
import dev.fermiac.dsl.distribution.*;

@Model
record Scale(double[] readings) {
  enum Unit {
    GRAM,
    OUNCE
  }

  @Plate
  int reading() {
    return readings.length;
  }

  @Variable
  Choice<Unit> unit() {
    return Categorical.of(Unit.class, 0.5, 0.5);
  }

  @Variable
  Real weight() {
    return Normal.of(0, 1);
  }

  @Observed
  Real readings(int reading, double weight) {
    return Normal.of(weight, 1);
  }
}
