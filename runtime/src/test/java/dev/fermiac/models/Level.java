package dev.fermiac.models;

import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** A level that drifts, and is read with noise. */
@Model
public record Level(double drift, double noise) {
  public static Level nile() {
    return new Level(Math.sqrt(1469.1), Math.sqrt(15099));
  }

  @Initial("level")
  Real start() {
    return Normal.of(1000, 500);
  }

  @Variable
  Real level(@Previous double level) {
    return Normal.of(level, drift);
  }

  @Variable
  Real flow(double level) {
    return Normal.of(level, noise);
  }
}
