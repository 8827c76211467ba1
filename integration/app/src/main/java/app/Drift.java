package app;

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
