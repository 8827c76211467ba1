package dev.fermiac.hard;

import dev.fermiac.Sampler;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Functions;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.InverseGamma;
import dev.fermiac.dsl.distribution.Laplace;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.dsl.distribution.StudentT;
import dev.fermiac.dsl.distribution.UniformInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Models with several modes, known normalizers or unknown sizes. */
final class Models {
  private Models() {}

  /**
   * Weight 0.3 at -gap with sd 1, and 0.7 at +gap with another sd, in each dimension. Its integral
   * is 1.
   */
  @Model
  record Twins(int dimensions, double gap, double sd) {
    @Plate
    int axis() {
      return dimensions;
    }

    @Variable
    Real x(int axis) {
      return Flat.real();
    }

    @Derived
    boolean right(double[] x) {
      return x[0] > 0;
    }

    @LogDensity
    double shape(double[] x) {
      double left = Math.log(0.3);
      double right = Math.log(0.7);
      for (double each : x) {
        left += Normal.of(-gap, 1).logDensity(each);
        right += Normal.of(gap, sd).logDensity(each);
      }
      return Functions.logSumExp(left, right);
    }
  }

  /** One conjugate pair of each kind, so that the evidence is a product of closed forms. */
  @Model
  record Pairs() {
    @Variable
    Real mean() {
      return Normal.of(0, 3);
    }

    @Variable
    Real reading(double mean) {
      return Normal.of(mean, 0.5);
    }

    @Variable
    Real rate() {
      return Gamma.ofShapeRate(2, 1);
    }

    @Variable
    Int count(double rate) {
      return Poisson.of(3 * rate);
    }

    @Variable
    Real chance() {
      return Beta.of(1, 1);
    }

    @Variable
    Int wins(double chance) {
      return Binomial.of(20, chance);
    }

    @Variable
    Real variance() {
      return InverseGamma.ofShapeScale(2, 2);
    }

    @Variable
    Real noise(double variance) {
      return Normal.of(0, Math.sqrt(variance));
    }

    @Variable
    RealVector shares() {
      return Dirichlet.of(1, 2, 3);
    }

    @Variable
    Int pick(double[] shares) {
      return Categorical.of(shares);
    }

    @Variable
    Bool broken() {
      return Bernoulli.of(0.1);
    }

    @Variable
    Bool alarm(boolean broken) {
      return Bernoulli.of(broken ? 0.9 : 0.05);
    }

    @Variable
    Real unseen(double mean) {
      return Normal.of(mean, 1);
    }

    static final double LOG_EVIDENCE =
        Normal.of(0, Math.hypot(3, 0.5)).logDensity(4)
            + Math.log(10 * Math.pow(0.25, 2) * Math.pow(0.75, 9))
            - Math.log(21)
            + StudentT.of(4, 0, 1).logDensity(3)
            + Math.log(1 / 6.0)
            + Math.log(0.135);

    static Sampler<Pairs> sampler() {
      return new Models_PairsSampler()
          .given("reading", 4)
          .given("count", 9)
          .given("wins", 15)
          .given("noise", 3)
          .given("pick", 0)
          .given("alarm", "true");
    }
  }

  /** A line with flat priors through three points. */
  @Model
  record Line() {
    @Plate
    int point() {
      return 3;
    }

    @Variable
    Real intercept() {
      return Flat.real();
    }

    @Variable
    Real slope() {
      return Flat.real();
    }

    @Variable
    Real y(int point, double intercept, double slope) {
      return Normal.of(intercept + slope * point, 1);
    }

    /** The design's determinant is 6, and the residual sum of squares 1/6. */
    static final double LOG_EVIDENCE = -0.5 * (Math.log(2 * Math.PI) + Math.log(6) + 1 / 6.0);

    static Sampler<Line> sampler() {
      return new Models_LineSampler().given(Models_LineSampler.Y, new double[] {500, 502, 505});
    }
  }

  @Model
  record Sources(double total) {
    @Variable
    Int count() {
      return UniformInt.of(0, 6);
    }

    @Plate
    int source(int count) {
      return count;
    }

    @Variable
    Real strength(int source) {
      return Normal.of(1, 0.5);
    }

    @Derived
    double sum(double[] strength) {
      double sum = 0;
      for (double each : strength) {
        sum += each;
      }
      return sum;
    }

    @Observed
    Real total(double sum) {
      return Normal.of(sum, 0.3);
    }

    double joint(int count) {
      return Math.exp(Normal.of(count, Math.sqrt(0.09 + 0.25 * count)).logDensity(total)) / 7;
    }

    double evidence() {
      return IntStream.rangeClosed(0, 6).mapToDouble(this::joint).sum();
    }

    /** The mean of an element, where it exists. */
    double strengthOf(int element) {
      return IntStream.rangeClosed(element + 1, 6)
              .mapToDouble(k -> joint(k) * (1 + 0.25 * (total - k) / (0.09 + 0.25 * k)))
              .sum()
          / IntStream.rangeClosed(element + 1, 6).mapToDouble(this::joint).sum();
    }
  }

  /** Modes that a Jacobian would move, an integer, a bound and a kink. */
  @Model
  record Peaks() {
    @Variable
    Real scale() {
      return Gamma.ofShapeRate(3, 2);
    }

    @Variable
    Real share() {
      return Beta.of(2, 5);
    }

    @Variable
    RealVector mix() {
      return Dirichlet.of(2, 3, 4);
    }

    @Variable
    Int count() {
      return Poisson.of(5000.5);
    }

    @Variable
    Real edge() {
      return Exponential.ofRate(2);
    }

    @Variable
    Real kink(double scale) {
      return Laplace.of(scale, 1);
    }
  }

  @Model
  record Valley() {
    @Variable
    Real x() {
      return Flat.real();
    }

    @Variable
    Real y() {
      return Flat.real();
    }

    @LogDensity
    double height(double x, double y) {
      return -DoubleStream.of(1 - x, 10 * (y - x * x)).map(r -> r * r).sum();
    }
  }
}
