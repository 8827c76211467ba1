package dev.fermiac.models;

import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** Stochastic volatility. */
@Model
public record Volatility(double mu, double rho, double sigma) {
  @Initial("x")
  Real start() {
    return Normal.of(mu, sigma / Math.sqrt(1 - rho * rho));
  }

  @Variable
  Real x(@Previous double x) {
    return Normal.of(mu + rho * (x - mu), sigma);
  }

  @Variable
  Real y(double x) {
    return Normal.of(0, Math.exp(x / 2));
  }
}
