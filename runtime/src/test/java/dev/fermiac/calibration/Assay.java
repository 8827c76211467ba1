package dev.fermiac.calibration;

import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Uniform;

/** Conjugate and other variables, on each kind of support, and a move that is not symmetric. */
@Model
@SuppressWarnings("ArrayRecordComponent")
record Assay(double[] y) {
  @Plate
  int dose() {
    return y.length;
  }

  @Variable
  Real base() {
    return Normal.of(0, 1);
  }

  @Variable
  Real precision() {
    return Gamma.ofShapeRate(3, 2);
  }

  @Proposal("precision")
  Real scaled(double precision) {
    return LogNormal.of(Math.log(precision), 0.8);
  }

  @Variable
  Real bend() {
    return Uniform.of(0.5, 2);
  }

  @Variable
  Real risk() {
    return Beta.of(2, 1);
  }

  @Variable
  Bool tainted(double risk) {
    return Bernoulli.of(risk);
  }

  @Derived
  double taint(boolean tainted) {
    return tainted ? 1 : 0;
  }

  @Observed
  Real y(int dose, double base, double bend, boolean tainted, double precision) {
    return Normal.of(base + Math.sin(bend * dose) + (tainted ? 1 : 0), 1 / Math.sqrt(precision));
  }
}
