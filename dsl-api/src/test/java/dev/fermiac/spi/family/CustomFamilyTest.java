package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.spi.family.Checks.assertClose;
import static dev.fermiac.spi.family.Checks.assertFits;
import static dev.fermiac.spi.family.Checks.law;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Real;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomFamilyTest {
  private static double gumbelCdf(double x) {
    return Math.exp(-Math.exp(-x));
  }

  private static class Gumbel implements Real {
    @Override
    public double logDensity(double x) {
      return -x - Math.exp(-x);
    }
  }

  private static final class GumbelByQuantile extends Gumbel {
    @Override
    public double quantile(double p) {
      return -Math.log(-Math.log(p));
    }
  }

  private static final class GumbelByCdf extends Gumbel {
    @Override
    public double cdf(double x) {
      return gumbelCdf(x);
    }
  }

  /** Takes -3, -2, -1... with probabilities 1/2, 1/4, 1/8... */
  private static class Halving implements Int {
    @Override
    public double logDensity(int x) {
      return x < -3 ? NEGATIVE_INFINITY : -(x + 4.0) * Math.log(2);
    }
  }

  private static double halvingCdf(double x) {
    return x < -3 ? 0 : 1 - Math.pow(0.5, x + 4);
  }

  private static final class HalvingByQuantile extends Halving {
    @Override
    public int quantile(double p) {
      return (int) Math.ceil(-Math.log1p(-p) / Math.log(2)) - 4;
    }
  }

  private static final class HalvingByCdf extends Halving {
    @Override
    public double cdf(int x) {
      return halvingCdf(x);
    }
  }

  private static void assertDrawsFit(Object distribution, DoubleUnaryOperator cdf) {
    Law law = law(distribution);
    Rng rng = new Rng(1, 0);
    assertFits(law, () -> law.draw(rng), cdf);
  }

  @Test
  void aQuantileAloneIsEnough() {
    assertDrawsFit(new GumbelByQuantile(), CustomFamilyTest::gumbelCdf);
    assertDrawsFit(new HalvingByQuantile(), CustomFamilyTest::halvingCdf);
  }

  @Test
  void aCdfAloneIsEnough() {
    assertDrawsFit(new GumbelByCdf(), CustomFamilyTest::gumbelCdf);
    assertDrawsFit(new HalvingByCdf(), CustomFamilyTest::halvingCdf);
    for (double p : new double[] {1e-200, 0.1, 0.9}) {
      assertClose(
          "quantile", new GumbelByCdf().quantile(p), new GumbelByQuantile().quantile(p), 1e-12, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"-1, 2", "8, Infinity", "-Infinity, -4"})
  void aCdfAllowsTruncation(double lo, double hi) {
    Real real = new GumbelByCdf().truncated(lo, hi);
    double mass = gumbelCdf(hi) - gumbelCdf(lo);
    double x = real.quantile(0.5);
    assertClose(
        "density", real.logDensity(x), new Gumbel().logDensity(x) - Math.log(mass), 0, 1e-10);
    assertDrawsFit(real, y -> (gumbelCdf(y) - gumbelCdf(lo)) / mass);
  }

  @Test
  void aTailThatTheCdfRoundsAwayIsRefused() {
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> new GumbelByCdf().truncated(35, POSITIVE_INFINITY)))
        .hasMessageThat()
        .contains("no measurable probability");
  }

  @Test
  void aMissingFunctionIsNamed() {
    List<Executable> calls =
        List.of(
            () -> new Gumbel().quantile(0.5),
            () -> new Halving().quantile(0.5),
            () -> new GumbelByQuantile().truncated(0, 1));
    for (Executable call : calls) {
      assertThat(assertThrows(UnsupportedOperationException.class, call))
          .hasMessageThat()
          .contains("has no cdf. Override quantile or cdf");
    }
  }

  @ParameterizedTest
  @CsvSource({"0.25, never crosses 0.5", "0.75, never crosses 0.5", "NaN, is NaN at 0"})
  void aBrokenCdfIsAnErrorAndNotAnEndlessSearch(double constant, String message) {
    Real real =
        new Gumbel() {
          @Override
          public double cdf(double x) {
            return constant;
          }
        };
    Int integer =
        new Halving() {
          @Override
          public double cdf(int x) {
            return constant;
          }
        };
    assertThat(assertThrows(IllegalArgumentException.class, () -> real.quantile(0.5)))
        .hasMessageThat()
        .contains(message);
    assertThat(assertThrows(IllegalArgumentException.class, () -> integer.quantile(0.5)))
        .hasMessageThat()
        .contains(message);
  }
}
