package dev.fermiac.dsl;

import static com.google.common.truth.Truth.assertThat;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FunctionsTest {
  static Stream<Arguments> matchClosedForms() {
    return Stream.of(
        arguments(Functions.logSumExp(Math.log(2), Math.log(3)), Math.log(5)),
        arguments(Functions.logSumExp(1000, 1000), 1000 + Math.log(2)),
        arguments(Functions.logSumExp(NEGATIVE_INFINITY, 2), 2.0),
        arguments(Functions.logSumExp(-1000, -1000, -1000), -1000 + Math.log(3)),
        arguments(Functions.logistic(Math.log(3)), 0.75),
        arguments(Functions.logistic(-700), Math.exp(-700)),
        arguments(Functions.logistic(800), 1.0),
        arguments(Functions.logit(0.75), Math.log(3)),
        arguments(Functions.logit(1e-300), Math.log(1e-300)),
        arguments(Functions.log1pExp(0), Math.log(2)),
        arguments(Functions.log1pExp(800), 800.0),
        arguments(Functions.log1pExp(-700), Math.exp(-700)),
        arguments(Functions.logGamma(6), Math.log(120)),
        arguments(Functions.logGamma(0.5), Math.log(Math.PI) / 2));
  }

  @ParameterizedTest
  @MethodSource
  void matchClosedForms(double actual, double expected) {
    assertThat(actual).isWithin(1e-15 * Math.abs(expected)).of(expected);
  }

  @Test
  void logGammaMatchesTheLibrary() {
    for (double x :
        new double[] {-1.5, 1e-310, 1e-99, 1e-3, 1, 1.5, 2, 14.9, 15, 15.1, 171, 1e6, 1e300}) {
      double expected = LogGamma.value(x);
      assertThat(Functions.logGamma(x)).isWithin(1e-15 * (1 + Math.abs(expected))).of(expected);
    }
  }

  @Test
  void infinitiesAreLimitsAndNanIsKept() {
    assertThat(Functions.logSumExp()).isNegativeInfinity();
    assertThat(Functions.logSumExp(NEGATIVE_INFINITY, NEGATIVE_INFINITY)).isNegativeInfinity();
    assertThat(Functions.logSumExp(POSITIVE_INFINITY, POSITIVE_INFINITY, 0)).isPositiveInfinity();
    assertThat(Functions.logSumExp(NEGATIVE_INFINITY, Double.NaN)).isNaN();
    assertThat(Functions.logSumExp(0, Double.NaN, 1)).isNaN();
    assertThat(Functions.logit(0)).isNegativeInfinity();
    assertThat(Functions.logit(1)).isPositiveInfinity();
  }
}
