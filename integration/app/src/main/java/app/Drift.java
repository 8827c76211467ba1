package app;

import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.Variable;

import dev.fermiac.dsl.*;
import dev.fermiac.dsl.distribution.*;

@Model
record Drift() {
  @Initial("level")
  Real start() {
    return Normal.of(0, 1);
  }

  @Variable
  Real level(@Previous double level) {
    return Normal.of(level, 1);
  }

  @Variable
  Real seen(double level) {
    return Normal.of(level, 1);
  }
}
