package dev.fermiac.calibration;

import com.google.common.base.Suppliers;
import dev.fermiac.Sampler;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import java.util.function.Supplier;

/** Unknowns of each kind under discrete evidence, so that rejection serves it too. */
@Model
record Workshop() {
  static final Supplier<Truth> PRIOR = Suppliers.memoize(() -> truth(false));
  static final Supplier<Truth> POSTERIOR = Suppliers.memoize(() -> truth(true));

  @Variable
  Bool busy() {
    return Bernoulli.of(0.4);
  }

  @Variable
  Int helpers(boolean busy) {
    return busy ? Categorical.of(0.2, 0.3, 0.5) : Categorical.of(0.5, 0.3, 0.2);
  }

  @Variable
  Real rate() {
    return Gamma.ofShapeRate(6, 4);
  }

  @Proposal("rate")
  Real freshRate() {
    return Gamma.ofShapeRate(4, 2.5);
  }

  @Variable
  Real skill() {
    return Normal.of(0, 1);
  }

  @Variable
  Int made(double rate, int helpers) {
    return Poisson.of(rate * (1 + 0.5 * helpers));
  }

  @Variable
  Bool praised(double skill, boolean busy) {
    return Bernoulli.ofLogit(skill + (busy ? 0 : 1));
  }

  static Sampler<Workshop> observed() {
    return new WorkshopSampler().given("made", 2).given("praised", "true");
  }

  /** Sums the joint density over a grid. Of a new {@code made}, only the mean is right. */
  private static Truth truth(boolean observed) {
    Truth truth = new Truth();
    double[][] helpers = {{0.5, 0.3, 0.2}, {0.2, 0.3, 0.5}};
    double step = 0.02;
    for (int cell = 0; cell < 6; cell++) {
      int busy = cell / 3;
      int helping = cell % 3;
      double finite = (busy == 1 ? 0.4 : 0.6) * helpers[busy][helping];
      for (int i = 1; i < 450; i++) {
        double rate = i * step;
        double mean = rate * (1 + 0.5 * helping);
        double gamma = 4096 * Math.pow(rate, 5) * Math.exp(-4 * rate) / 120;
        double made = observed ? mean * mean / 2 * Math.exp(-mean) : 1;
        for (int k = -300; k <= 300; k++) {
          double skill = k * step;
          double praised = observed ? 1 / (1 + Math.exp(busy - 1 - skill)) : 1;
          double mass = finite * gamma * made * Truth.normal(skill, 0, 1) * praised * step * step;
          truth.add("busy", busy, mass);
          truth.add("helpers", helping, mass);
          truth.add("rate", rate, mass);
          truth.add("skill", skill, mass);
          truth.add("made", mean, mass);
        }
      }
    }
    return truth;
  }
}
