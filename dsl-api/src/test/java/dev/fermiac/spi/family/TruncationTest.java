package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.spi.family.Checks.assertClose;
import static dev.fermiac.spi.family.Checks.assertFits;
import static dev.fermiac.spi.family.Checks.law;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Uniform;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TruncationTest {
  private static void assertDrawsFit(Real real, DoubleUnaryOperator cdf) {
    Law law = law(real);
    Rng rng = new Rng(1, 0);
    assertFits(law, () -> law.draw(rng), cdf);
  }

  @Test
  @Tag("slow")
  void aTailThatUnderflowsKeepsItsShape() {
    Real shifted = Exponential.ofRate(2).truncated(1000, POSITIVE_INFINITY);
    assertThat(shifted.logDensity(1001)).isWithin(1e-10).of(Math.log(2) - 2);
    assertThat(shifted.quantile(0.9)).isWithin(1e-10).of(1000 - Math.log(0.1) / 2);
    assertDrawsFit(shifted, x -> -Math.expm1(2 * (1000 - x)));

    // By Mills' ratio, the density at the end is z + 1/z - 2/z^3 + 10/z^5 - ...
    Real left = Normal.of(100, 1).truncated(-5, 0);
    assertThat(Math.exp(left.logDensity(0))).isWithin(1e-8).of(100.009998001);
    assertThat(left.cdf(left.quantile(0.3))).isWithin(1e-10).of(0.3);
    assertThrows(SaturationException.class, () -> Normal.of(1e30, 1).truncated(-5, 0));
  }

  @ParameterizedTest
  @CsvSource({"-1, 2", "1, Infinity", "-Infinity, -3", "30, Infinity", "-31, -30", "0.5, 0.501"})
  void normalMatchesTheOracle(double lo, double hi) {
    Real real = Normal.of(0, 1).truncated(lo, hi);
    TruncatedNormalDistribution oracle = TruncatedNormalDistribution.of(0, 1, lo, hi);
    for (double p : new double[] {0.01, 0.4, 0.99}) {
      // The oracle's own quantile overflows in a far upper tail.
      double x = real.quantile(p);
      assertClose("quantile", oracle.cumulativeProbability(x), p, 1e-9, 0);
      assertClose("cdf", real.cdf(x), p, 1e-9, 0);
      assertClose("density", real.logDensity(x), oracle.logDensity(x), 0, 1e-10);
    }
    assertThat(real.logDensity(Math.nextDown(lo))).isNegativeInfinity();
    assertThat(real.logDensity(Math.nextUp(hi))).isNegativeInfinity();
    assertDrawsFit(real, oracle::cumulativeProbability);
  }

  static Stream<Case> farUpperTails() {
    return Cases.onePerFamily().stream()
        .filter(c -> !c.subject().family().discrete() && c.subject().upper() == POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @MethodSource
  void farUpperTails(Case c) {
    double lo = c.subject().family().inverseSurvival(c.subject(), 1e-100);
    double mass = c.survival().applyAsDouble(lo);
    assertClose("mass", mass, 1e-100, 1e-9, 0);
    Law tail =
        new Law()
            .begin(TruncatedFamily.OfReal.INSTANCE)
            .with(lo)
            .with(POSITIVE_INFINITY)
            .part(c.subject())
            .end();
    for (double p : new double[] {0.01, 0.4, 0.999}) {
      double x = tail.quantile(p);
      assertClose("quantile", c.survival().applyAsDouble(x) / mass, 1 - p, 1e-9, 0);
      assertClose("cdf", tail.cdf(x), p, 1e-9, 0);
      assertClose(
          "density", tail.logDensity(x), c.logDensity().applyAsDouble(x) - Math.log(mass), 0, 1e-9);
    }
  }

  @Test
  void drawsFitFarOutWithoutAClosedFormQuantile() {
    assertDrawsFit(
        Gamma.ofShapeRate(2, 1).truncated(500, POSITIVE_INFINITY),
        x -> 1 - Math.exp(500 - x) * (1 + x) / 501);
    assertDrawsFit(Beta.of(1, 300).truncated(0.5, 1), x -> 1 - Math.pow(2 * (1 - x), 300));
  }

  @Test
  void nestedTruncationsIntersect() {
    Real nested = Exponential.ofRate(2).truncated(1, 5).truncated(0, 3);
    Real direct = Exponential.ofRate(2).truncated(1, 3);
    assertThat(nested.toString()).isEqualTo("Exponential(rate 2) truncated to [1, 3]");
    assertThat(nested.logDensity(2)).isEqualTo(direct.logDensity(2));
    assertDrawsFit(nested, x -> Math.expm1(-2 * (x - 1)) / Math.expm1(-4));
  }

  @Test
  void drawsStayOffEndsWhereTheDensityIsInfinite() {
    Rng rng = new Rng(1, 0);
    for (Real real :
        List.of(
            Beta.of(1, 1e-3).truncated(0.5, 1),
            Beta.of(0.01, 1e-3).truncated(0, 0.5),
            Beta.of(1e-4, 1e-3).truncated(0.5, 1),
            Gamma.ofShapeRate(1e-3, 1).truncated(0, 1e-310))) {
      Law law = law(real);
      for (int i = 0; i < 200; i++) {
        assertWithMessage("%s", law).that(law.logDensity(law.draw(rng))).isFinite();
      }
    }
  }

  @Test
  void drawsThatUnderflowAreNotMistakenForTheBound() {
    GammaDistribution whole = GammaDistribution.of(1e-3, 1);
    double below = whole.cumulativeProbability(Double.MIN_NORMAL);
    Law law = law(Gamma.ofShapeRate(1e-3, 1).truncated(Double.MIN_NORMAL, POSITIVE_INFINITY));
    Rng rng = new Rng(1, 0);
    assertClose(
        "cdf", law.cdf(1), (whole.cumulativeProbability(1) - below) / (1 - below), 1e-12, 0);
    for (int i = 0; i < 200; i++) {
      assertThat(law.draw(rng)).isGreaterThan(Double.MIN_NORMAL);
    }
  }

  @Test
  void flatStaysFlat() {
    assertThat(Flat.real().truncated(1, 5).logDensity(2)).isEqualTo(0.0);
    assertThat(Uniform.of(0, 10).truncated(1, 5).logDensity(2)).isWithin(1e-15).of(-Math.log(4));
  }

  @Test
  void aLawSurvivesBeingSetToItselfOrAFailedTruncation() {
    Law law = law(Normal.of(0, 1).truncated(1, 100));
    double before = law.logDensity(2);
    assertThat(law.setTo(law).logDensity(2)).isEqualTo(before);
    assertThrows(
        IllegalArgumentException.class,
        () ->
            new Law()
                .begin(TruncatedFamily.OfReal.INSTANCE)
                .with(1)
                .with(1 + 1e-15)
                .part(law)
                .end());
    assertThat(law.logDensity(2)).isEqualTo(before);
  }
}
