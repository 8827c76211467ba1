package dev.fermiac.models;

import dev.fermiac.dsl.Cpt;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Choice;

/** A small network whose answers can be worked out by hand. */
@Model
public interface Sprinkler {
  enum Sky {
    CLEAR,
    CLOUDY,
    STORMY
  }

  /** P(wet), and P(rain | wet). */
  double WET = 0.5 * (0.1 * 0.945 + 0.9 * 0.45) + 0.3 * (0.5 * 0.909 + 0.5 * 0.09) + 0.2 * 0.9;

  double RAIN_IF_WET = (0.5 * 0.1 * 0.945 + 0.3 * 0.5 * 0.909 + 0.2 * 0.9) / WET;

  @Cpt({0.5, 0.3, 0.2})
  Choice<Sky> sky();

  @Cpt({0.9, 0.1, 0.5, 0.5, 0, 1})
  Bool rain(Sky sky);

  @Cpt({0.5, 0.5, 0.9, 0.1, 1, 0})
  Bool sprinkler(Sky sky);

  @Variable
  default Bool wet(boolean rain, boolean sprinkler) {
    return Bernoulli.of(1 - (rain ? 0.1 : 1) * (sprinkler ? 0.1 : 1));
  }

  @Derived
  default int causes(boolean rain, boolean sprinkler) {
    return (rain ? 1 : 0) + (sprinkler ? 1 : 0);
  }
}
