package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.spi.family.Checks.assertClose;
import static dev.fermiac.spi.family.Checks.assertFits;
import static dev.fermiac.spi.family.Checks.law;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Cauchy;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Geometric;
import dev.fermiac.dsl.distribution.InverseGamma;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.NegativeBinomial;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.StudentT;
import dev.fermiac.dsl.distribution.Weibull;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExtremesTest {
  private static final double MAX = Double.MAX_VALUE;
  private static final double[] PARAMETERS = {
    NEGATIVE_INFINITY,
    -MAX,
    -800,
    -2,
    0,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    1e-300,
    1e-3,
    0.5,
    1,
    7,
    800,
    1e6,
    1e9,
    1e300,
    MAX,
    POSITIVE_INFINITY
  };
  private static final double[] REALS = {
    -MAX, -3, -0.0, 0, Double.MIN_VALUE, 1e-300, 0.3, 1, 6, 1e300, MAX
  };
  private static final double[] INTEGERS = {-1, 0, 1, 7, 800, 1024, 1e6, Integer.MAX_VALUE};

  /** Returns a law for every valid combination of the extreme parameters. */
  private static List<Law> grid(Family family) {
    List<Law> laws = new ArrayList<>();
    double[] unused = {0};
    for (double a : PARAMETERS) {
      for (double b : family.parameterCount() > 1 ? PARAMETERS : unused) {
        for (double c : family.parameterCount() > 2 ? PARAMETERS : unused) {
          if (valid(family, a, b, c)) {
            laws.add(new Law().set(family, a, b, c));
          }
        }
      }
    }
    return laws;
  }

  private static boolean valid(Family family, double... parameters) {
    // A beta-binomial's tails are sums over its trials, and its shapes must have a finite sum.
    if (family instanceof BetaBinomialFamily
        && (parameters[0] > 800 || parameters[1] + parameters[2] > MAX)) {
      return false;
    }
    for (int k = 0; k < family.parameterCount(); k++) {
      double value = parameters[k];
      Range range = family.parameter(k).range();
      if (value < range.least()
          || value > range.greatest()
          || (Numbers.whole(family, k) && value != (int) value)) {
        return false;
      }
    }
    double width = parameters[1] - parameters[0];
    return !(family instanceof IntervalFamily) || (width > 0 && width <= MAX);
  }

  private static double[] values(Family family) {
    return family instanceof BinaryFamily
        ? new double[] {0, 1}
        : family.discrete() ? INTEGERS : REALS;
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#onePerFamily")
  void drawsAreFiniteAndPossible(Case c) {
    Family family = c.subject().family();
    Rng rng = new Rng(1, 0);
    for (Law law : grid(family)) {
      PlainBatch batch = PlainBatch.repeating(law, 40);
      double[] out = batch.column();
      boolean drawn = family.drawColumn(batch, out);
      for (int i = 0; i < batch.count(); i++) {
        if (drawn) {
          assertPossible(law, out[i]);
        }
        try {
          assertPossible(law, law.draw(rng));
        } catch (IllegalArgumentException e) {
          assertThat(e).hasMessageThat().contains("exceeds Integer.MAX_VALUE");
          assertWithMessage("%s", law).that(law.tail(Integer.MAX_VALUE, true)).isGreaterThan(1e-9);
        }
      }
    }
  }

  private static void assertPossible(Law law, double x) {
    assertWithMessage("%s drew %s", law, x).that(law.logDensity(x)).isFinite();
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#onePerFamily")
  void densitiesAreNumbersAndColumnsAgree(Case c) {
    Family family = c.subject().family();
    for (Law law : grid(family)) {
      PlainBatch batch = PlainBatch.repeating(law, 1);
      double[] out = batch.column();
      for (double x : values(family)) {
        double expected = law.logDensity(x);
        assertWithMessage("%s at %s", law, x).that(expected).isNotNaN();
        if (family.logDensityColumn(batch, new double[] {x}, out)) {
          assertClose(law + " at " + x, out[0], expected, 1e-11, 1e-9);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#onePerFamily")
  @Tag("slow")
  void tailsAreComplementaryProbabilities(Case c) {
    for (Law law : grid(c.subject().family())) {
      double previous = 0;
      for (double x : values(law.family())) {
        double cdf = law.cdf(x);
        assertClose(law + " at " + x, cdf + law.tail(x, true), 1, 0, 1e-9);
        assertWithMessage("%s at %s", law, x).that(cdf).isAtLeast(previous - 1e-12);
        previous = cdf;
      }
    }
  }

  /** The expected values come from the textbook formulas in 700-digit arithmetic. */
  static Stream<Arguments> densitiesKeepTheirDigits() {
    return Stream.of(
        exact(Gamma.ofShapeRate(1e6, 1).logDensity(1000500), -7.9521521195138805),
        exact(Gamma.ofShapeRate(1e12, 1).logDensity(1.000001e12), -15.234449757835447),
        exact(Gamma.ofShapeRate(1e6, 1e-300).logDensity(1e-300), -1394365869.5900471),
        exact(Gamma.ofShapeRate(1e-3, 1e9).logDensity(1e-300), 683.1982967507686),
        exact(InverseGamma.of(1e6, 1e6).logDensity(1.001), 5.488483079576992),
        exact(Beta.of(1e6, 1e6).logDensity(0.5005), 6.028537891617769),
        exact(Beta.of(1e-3, 1e6).logDensity(1e-7), 9.108614274981976),
        exact(Beta.of(1e-300, 1e-300).logDensity(0.25), -689.794698645202),
        exact(Poisson.of(1e9).logDensity(1_000_030_000), -11.730581951603712),
        exact(Poisson.of(1e-300).logDensity(2000), -1394757.5801469411),
        exact(Poisson.ofLog(-800).logDensity(3), -2401.791759469228),
        exact(Binomial.of(2_000_000_000, 0.25).logDensity(500_010_000), -10.92349623265578),
        exact(Binomial.of(2_000_000_000, 1e-9).logDensity(3), -1.712317927048219),
        exact(Binomial.ofLogit(5000, 800).logDensity(4998), -1583.65896081773),
        exact(NegativeBinomial.ofMeanDispersion(4, 1e15).logDensity(3), -1.6328763858683841),
        exact(NegativeBinomial.ofMeanDispersion(4, 1e300).logDensity(3), -1.6328763858683832),
        exact(
            NegativeBinomial.ofMeanDispersion(1e9, 1e-3).logDensity(1_000_000_000),
            -27.638352477609747),
        exact(StudentT.of(1e15, 0, 1).logDensity(2), -2.918938533204671),
        exact(StudentT.of(1e-3, 0, 1e-100).logDensity(1e300), -699.3016110088403),
        exact(Cauchy.of(0, 1e-300).logDensity(1e300), -2073.4713135804905));
  }

  private static Arguments exact(double actual, double expected) {
    return arguments(actual, expected);
  }

  @ParameterizedTest
  @MethodSource
  void densitiesKeepTheirDigits(double actual, double expected) {
    assertClose("log density", actual, expected, 1e-13, 0);
  }

  static Stream<Arguments> densitiesAtTheEndsAreLimits() {
    return Stream.of(
        exact(Gamma.ofShapeRate(1, 3).logDensity(0), Math.log(3)),
        exact(Gamma.ofShapeRate(0.5, 3).logDensity(0), POSITIVE_INFINITY),
        exact(Gamma.ofShapeRate(1e6, 3).logDensity(0), NEGATIVE_INFINITY),
        exact(InverseGamma.ofShapeScale(0.5, 3).logDensity(0), NEGATIVE_INFINITY),
        exact(LogNormal.of(0, 1).logDensity(0), NEGATIVE_INFINITY),
        exact(Weibull.ofShapeScale(1, 3).logDensity(0), -Math.log(3)),
        exact(Beta.of(1, 3).logDensity(0), Math.log(3)),
        exact(Beta.of(1e6, 1).logDensity(1), Math.log(1e6)),
        exact(Beta.of(1e6, 1).logDensity(0), NEGATIVE_INFINITY),
        exact(Beta.of(1e6, 0.5).logDensity(1), POSITIVE_INFINITY),
        exact(Poisson.of(0).logDensity(1), NEGATIVE_INFINITY),
        exact(Binomial.of(5, 1).logDensity(4), NEGATIVE_INFINITY),
        exact(NegativeBinomial.of(2, 1).logDensity(1), NEGATIVE_INFINITY),
        exact(Geometric.of(1).logDensity(1), NEGATIVE_INFINITY));
  }

  @ParameterizedTest
  @MethodSource
  void densitiesAtTheEndsAreLimits(double actual, double expected) {
    assertClose("log density", actual, expected, 1e-13, 0);
  }

  @Test
  void tinyDfFitsItsPowerLawTail() {
    Law law = law(StudentT.of(1e-3, 0, 1));
    assertClose("tail ratio", law.cdf(-1e300) / law.cdf(-1e100), Math.pow(1e200, -1e-3), 1e-12, 0);
    Rng rng = new Rng(1, 0);
    assertFits(law, () -> law.draw(rng), law::cdf);
  }

  @Test
  void hugeDispersionIsPoisson() {
    for (double dispersion : new double[] {1e14, 1e20, 1e300, MAX}) {
      for (int x = 0; x < 30; x++) {
        assertClose(
            "cdf",
            NegativeBinomial.ofMeanDispersion(4, dispersion).cdf(x),
            Poisson.of(4).cdf(x),
            1e-11,
            0);
      }
    }
  }

  @Test
  void hugeShapesReachTheirLimits() {
    for (double x : new double[] {5e9 - 3e5, 5e9, 5e9 + 1e5}) {
      assertClose(
          "cube root", Gamma.ofShapeRate(5e9, 1).cdf(x), RegularizedGamma.P.value(5e9, x), 1e-8, 0);
    }
    assertClose(
        "gamma limit", Beta.of(3, 1e20).cdf(2e-20), Gamma.ofShapeRate(3, 1).cdf(2), 1e-12, 0);
    double sd = Math.sqrt(0.25 * 0.75 / 8e15);
    assertClose(
        "normal limit", Beta.of(2e15, 6e15).cdf(0.25 + sd), Normal.of(0, 1).cdf(1), 1e-7, 0);
  }

  @Test
  void hugeDfIsNormal() {
    for (double df : new double[] {1e17, 9e19, 1e300}) {
      for (double x : new double[] {-20, -1, 1e-3, 2}) {
        assertClose("cdf", StudentT.of(df, 0, 1).cdf(x), Normal.of(0, 1).cdf(x), 1e-11, 0);
      }
    }
  }
}
