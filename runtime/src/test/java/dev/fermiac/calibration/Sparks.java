package dev.fermiac.calibration;

import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** A sum of an unknown number of terms, which are not born from their own distribution. */
@Model
record Sparks(double glow) {
  static final double NOISE = 0.7;

  @Variable
  Int count() {
    return Binomial.of(3, 0.5);
  }

  @Plate
  int spark(int count) {
    return count;
  }

  @Variable
  Real heat(int spark) {
    return Normal.of(1, 0.5);
  }

  @Proposal("heat")
  Real birth() {
    return Normal.of(0.8, 0.7);
  }

  @Derived
  double total(double[] heat) {
    double sum = 0;
    for (double each : heat) {
      sum += each;
    }
    return sum;
  }

  @Observed
  Real glow(double total) {
    return Normal.of(total, NOISE);
  }

  /** Given the count, everything is normal. */
  Truth truth() {
    Truth truth = new Truth();
    for (int count = 0; count <= 3; count++) {
      double variance = NOISE * NOISE + 0.25 * count;
      double mass = (count % 3 == 0 ? 1 : 3) / 8.0 * Truth.normal(glow, count, Math.sqrt(variance));
      truth.add("count", count, mass);
      double gain = 0.25 / variance;
      for (int k = -300; count > 1 && k < 500; k++) {
        double density = Truth.normal(0.01 * k, 1 + gain * (glow - count), Math.sqrt(1 - gain) / 2);
        truth.add("heat[1]", 0.01 * k, mass * density * 0.01);
      }
    }
    return truth;
  }
}
