package dev.fermiac.models;

import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Real;

/**
 * The density x² exp(-x) on positive x, whose integral is 2 and mean 3, with a proposal to choose.
 */
@Model
public record Hump(double proposalRate, double proposalLimit) {
  @Variable
  Real x() {
    return Flat.positive();
  }

  @LogDensity
  double shape(double x) {
    return 2 * Math.log(x) - x;
  }

  @Proposal("x")
  Real guess() {
    return Exponential.ofRate(proposalRate).truncated(0, proposalLimit);
  }

  public static Hump well() {
    return new Hump(0.3, Double.POSITIVE_INFINITY);
  }
}
