package dev.fermiac.language;

import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Cpt;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The forms that a model's class, data and distributions may take. */
class ShapesTest {
  abstract static class Base {
    @Variable
    Real x() {
      return Normal.of(centre(), 1);
    }

    double centre() {
      return 0;
    }
  }

  @Model
  abstract static class Child extends Base {
    private final double where;
    private final List<Boolean> seen;

    Child(double where, List<Boolean> seen) {
      this.where = where;
      this.seen = seen;
    }

    @Override
    double centre() {
      return where;
    }

    @Plate
    int day() {
      return seen.size();
    }

    @Cpt({0.5, 0.5})
    abstract Bool on();

    @Cpt({0.9, 0.1, 0.2, 0.8})
    @SuppressWarnings("unused")
    abstract Bool echo(int day, boolean on);

    @Observed
    Bool seen(int day, boolean echo) {
      return Bernoulli.of(echo ? 1 : 0);
    }
  }

  @Test
  void anAbstractClassInheritsAndHasPrivateData() {
    var posterior =
        new ShapesTest_ChildSampler(5, Arrays.asList(true, null))
            .run(likelihoodWeighting().seed(1));
    assertNear(posterior.estimate("x"), 5, 0.01);
    assertNear(posterior.estimate("on", "true"), 8 / 9.0, 0.003);
    assertNear(posterior.estimate("seen[1]", "true"), (8 * 0.8 + 0.1) / 9, 0.003);
  }

  /** Density 2x on (0, 1), known only by its cdf. */
  static final class Ramp implements Real {
    @Override
    public double logDensity(double x) {
      return x > 0 && x < 1 ? Math.log(2 * x) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
      return Math.pow(Math.max(0, Math.min(1, x)), 2);
    }
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Own(double[] weights) {
    @Variable
    Ramp ramp() {
      return new Ramp();
    }

    @Variable
    Real upper() {
      return new Ramp().truncated(0.5, 2);
    }

    @Variable
    Real streamed(double ramp) {
      return Normal.of(Arrays.stream(weights).map(w -> w * ramp).sum(), 1);
    }

    @Variable
    Real mixed(double ramp) {
      return ramp > 0.5 ? Exponential.ofRate(1) : Normal.of(0, 1).truncated(8, 99);
    }

    @Variable
    Int die() {
      return Categorical.of(weights);
    }
  }

  @Test
  void ownFamiliesAndUnreadableBodiesWork() {
    double[] weights = {0.25, 0.75};
    var sampler = new ShapesTest_OwnSampler(new Own(weights));
    var prior = sampler.run(forward().samples(30_000).seed(1));
    assertNear(prior.estimate("ramp"), 2 / 3.0, 0.002);
    assertNear(prior.estimate("upper"), 7 / 9.0, 0.002);
    assertNear(prior.estimate("streamed"), 2 / 3.0, 0.01);
    assertNear(
        prior.estimate("mixed"),
        0.75 + 0.25 * Math.exp(Normal.of(0, 1).logDensity(8)) / Normal.of(0, 1).cdf(-8),
        0.03);
    assertNear(prior.estimate("die", "1"), 0.75, 0.004);
    assertNear(
        sampler.given("ramp", 0.25).run(likelihoodWeighting().samples(1000)).estimateLogEvidence(),
        Math.log(0.5),
        0.002);
    weights[0] = 9;
    assertRefused(IllegalStateException.class, sampler::run, "weights was changed");
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Lagged(double[] y, int lag) {
    @Plate
    int t() {
      return y.length;
    }

    @Variable
    Real slope() {
      return Normal.of(0, 1);
    }

    @Observed
    Real y(int t, double slope, double[] y) {
      return Normal.of(t == 0 ? 0 : slope * y[t - lag], 1);
    }
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record LaggedByField(double[] y) {
    @Plate
    int t() {
      return y.length;
    }

    @Variable
    Real slope() {
      return Normal.of(0, 1);
    }

    @Observed
    Real y(int t, double slope) {
      return Normal.of(t == 0 ? 0 : slope * y[t - 1], 1);
    }
  }

  @Test
  void aSeriesReadsItsOwnPast() {
    double[] y = {1, 2, 1};
    var byParameter = new ShapesTest_LaggedSampler(new Lagged(y, 1));
    var byField = new ShapesTest_LaggedByFieldSampler(new LaggedByField(y));
    var ahead = new ShapesTest_LaggedSampler(new Lagged(y, 0));
    y[0] = 100; // samplers have their own copies
    assertNear(byParameter.run(likelihoodWeighting().seed(1)).estimate("slope"), 4 / 6.0, 0.003);
    assertNear(byField.run(likelihoodWeighting().seed(1)).estimate("slope"), 4 / 6.0, 0.003);
    assertNear(byParameter.prior().run(forward().seed(1)).estimateSd("y[1]"), Math.sqrt(2), 0.01);
    assertRefused(IllegalArgumentException.class, byField::prior, "reads the field y");
    assertRefused(InferenceException.class, ahead::run, "y[1]", "lower indices");
  }

  @Model
  static class Open {
    @Variable
    Bool coin() {
      return Flat.bool();
    }

    @Variable
    Real u() {
      return Flat.between(0, 3);
    }
  }

  @Test
  void flatDensitiesCountInTheEvidenceAndSubclassesAreRefused() {
    assertNear(
        new ShapesTest_OpenSampler().run(importance()).estimateLogEvidence(), Math.log(6), 1e-4);
    assertRefused(
        IllegalArgumentException.class,
        () -> new ShapesTest_OpenSampler(new Open() {}),
        "subclass");
  }
}
