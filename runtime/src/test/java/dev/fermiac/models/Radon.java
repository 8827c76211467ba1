package dev.fermiac.models;

import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** Radon in houses, with an intercept for each county. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Radon(int counties, int[] countyOf, double[] floor, double[] logRadon) {
  @Plate
  int county() {
    return counties;
  }

  @Plate
  int house() {
    return logRadon.length;
  }

  @Variable
  Real muAlpha() {
    return Normal.of(0, 10);
  }

  @Variable
  Real beta() {
    return Normal.of(0, 10);
  }

  @Variable
  Real sigmaAlpha() {
    return HalfNormal.of(1);
  }

  @Variable
  Real sigmaY() {
    return HalfNormal.of(1);
  }

  @Variable
  Real z(int county) {
    return Normal.of(0, 1);
  }

  @Derived
  double alpha(int county, double muAlpha, double sigmaAlpha, double z) {
    return muAlpha + sigmaAlpha * z;
  }

  @Observed
  Real logRadon(int house, double[] alpha, double beta, double sigmaY) {
    return Normal.of(alpha[countyOf[house]] + beta * floor[house], sigmaY);
  }
}
