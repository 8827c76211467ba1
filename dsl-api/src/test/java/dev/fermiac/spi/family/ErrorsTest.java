package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.spi.family.Checks.law;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.BetaBinomial;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Cauchy;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Geometric;
import dev.fermiac.dsl.distribution.Gumbel;
import dev.fermiac.dsl.distribution.HalfCauchy;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.InverseGamma;
import dev.fermiac.dsl.distribution.Laplace;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Logistic;
import dev.fermiac.dsl.distribution.Mixture;
import dev.fermiac.dsl.distribution.NegativeBinomial;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.OrderedProbit;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.SkewNormal;
import dev.fermiac.dsl.distribution.StudentT;
import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.dsl.distribution.VonMises;
import dev.fermiac.dsl.distribution.Weibull;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ErrorsTest {
  private static final String TOO_LARGE = " exceeds Integer.MAX_VALUE, so it does not fit an int";

  private static Arguments error(Executable call, String message) {
    return arguments(message, call);
  }

  private static void draw(Object distribution) {
    law(distribution).draw(new Rng(1, 0));
  }

  static Stream<Arguments> messagesNameTheRuleAndTheValue() {
    return Stream.of(
        error(() -> Normal.of(0, -16), "Normal sd must be positive, was -16"),
        error(() -> Normal.of(Double.NaN, 1), "Normal mean must be finite, was NaN"),
        error(
            () -> Normal.of(0, 1).logDensity(Double.NaN), "Normal value must be a number, was NaN"),
        error(() -> Normal.of(0, 1).quantile(2), "quantile p must be between 0 and 1, was 2"),
        error(() -> Bernoulli.of(1.5), "Bernoulli p must be between 0 and 1, was 1.5"),
        error(
            () -> Categorical.of(0.5, 0.25),
            "Categorical probabilities must sum to 1, but [0.5, 0.25] sums to 0.75"),
        error(() -> UniformInt.of(3, 2), "UniformInt lo must be at most hi, was 3 and 2"),
        error(() -> Uniform.of(2, 2), "Uniform lo must be below hi, was 2 and 2"),
        error(() -> Uniform.of(0, POSITIVE_INFINITY), "Uniform hi must be finite, was Infinity"),
        error(() -> Uniform.of(-1e308, 1e308), "Uniform hi - lo must be finite, was Infinity"),
        error(() -> Binomial.of(-1, 0.5), "Binomial trials must be zero or more, was -1"),
        error(() -> Binomial.ofLogit(1, Double.NaN), "Binomial logit must be a number, was NaN"),
        error(() -> Poisson.of(-1), "Poisson rate must be zero or more, was -1"),
        error(() -> Poisson.ofLog(Double.NaN), "Poisson logRate must be below infinity, was NaN"),
        error(() -> Geometric.of(0), "Geometric p must be above 0 and at most 1, was 0"),
        error(
            () -> NegativeBinomial.of(0, 0.5),
            "NegativeBinomial successes must be positive, was 0"),
        error(
            () -> NegativeBinomial.ofMeanDispersion(1, 0),
            "NegativeBinomial dispersion must be positive, was 0"),
        error(() -> HalfNormal.of(0), "HalfNormal scale must be positive, was 0"),
        error(() -> HalfCauchy.of(0), "HalfCauchy scale must be positive, was 0"),
        error(() -> LogNormal.of(0, 0), "LogNormal logSd must be positive, was 0"),
        error(() -> StudentT.of(0, 0, 1), "StudentT df must be positive, was 0"),
        error(() -> StudentT.of(1, 0, -1), "StudentT scale must be positive, was -1"),
        error(() -> Cauchy.of(0, 0), "Cauchy scale must be positive, was 0"),
        error(() -> Laplace.of(0, 0), "Laplace scale must be positive, was 0"),
        error(() -> Logistic.of(Double.NaN, 1), "Logistic location must be finite, was NaN"),
        error(() -> Exponential.ofRate(0), "Exponential rate must be positive, was 0"),
        error(() -> Exponential.ofMean(0), "Exponential mean must be positive, was 0"),
        error(
            () -> Gamma.ofShapeRate(1, POSITIVE_INFINITY),
            "Gamma rate must be finite, was Infinity"),
        error(() -> Gamma.ofShapeScale(1, 0), "Gamma scale must be positive, was 0"),
        error(() -> InverseGamma.of(0, 1), "InverseGamma shape must be positive, was 0"),
        error(() -> Beta.of(1, 0), "Beta beta must be positive, was 0"),
        error(() -> Gumbel.of(0, 0), "Gumbel scale must be positive, was 0"),
        error(() -> SkewNormal.of(0, 1, Double.NaN), "SkewNormal shape must be finite, was NaN"),
        error(() -> VonMises.of(0, -1), "VonMises concentration must be zero or more, was -1"),
        error(() -> BetaBinomial.of(3, 0, 1), "BetaBinomial alpha must be positive, was 0"),
        error(
            () -> BetaBinomial.of(3, 1e308, 1e308),
            "BetaBinomial alpha + beta must be finite, was Infinity"),
        error(() -> Beta.ofMeanPrecision(1, 2), "Beta mean must be above 0 and below 1, was 1"),
        error(() -> Categorical.ofLogits(), "Categorical needs a logit above negative infinity"),
        error(
            () -> OrderedProbit.of(0, 2, 1),
            "OrderedProbit cut points must increase, but 1 follows 2. If they are a variable, mark it @Ordered"),
        error(
            () -> Bernoulli.ofNoisyOr(0, new boolean[2], new double[3]),
            "A noisy-OR needs one strength for each cause, but has 2 causes and 3 strengths"),
        error(
            () -> Poisson.of(1).zeroInflated(2),
            "zeroInflated(p) p must be between 0 and 1, was 2"),
        error(
            () -> Poisson.of(1).censored(3, 2),
            "censored(lo, hi) needs lo at most hi, was 3 and 2"),
        error(
            () -> Mixture.of(new double[] {0.5, 0.5}, Normal.of(0, 1)),
            "Mixture needs one weight for each part, but has 2 weights and 1 parts"),
        error(
            () -> Normal.of(0, 1).censored(0, 1).truncated(0, 1),
            "truncated(lo, hi) cannot take Normal(mean 0, sd 1) censored to [0, 1]. Call censored(lo, hi) last, and once"),
        error(() -> Weibull.of(0, 1), "Weibull shape must be positive, was 0"),
        error(() -> draw(Poisson.of(3e9)), "a draw from Poisson(rate 3000000000)" + TOO_LARGE),
        error(() -> draw(Poisson.ofLog(800)), "a draw from Poisson(logRate 800)" + TOO_LARGE),
        error(() -> draw(Geometric.of(1e-300)), "a draw from Geometric(p 1.0E-300)" + TOO_LARGE),
        error(
            () -> draw(NegativeBinomial.of(2, 1e-300)),
            "a draw from NegativeBinomial(successes 2, p 1.0E-300)" + TOO_LARGE),
        error(
            () -> Poisson.of(3e9).quantile(0.5),
            "the quantile of Poisson(rate 3000000000) at 0.5" + TOO_LARGE),
        error(
            () -> draw(Flat.positive()),
            "Flat(lo 0, hi Infinity) is improper: it has no draws, cdf or quantiles"),
        error(
            () -> Normal.of(0, 1).truncated(2, 1),
            "truncated(lo, hi) needs lo below hi, was 2 and 1"),
        error(
            () -> Normal.of(0, 1).truncated(50_000, 60_000),
            "Normal(mean 0, sd 1) has no measurable probability between 50000 and 60000"),
        error(
            () -> Normal.of(0, 1).truncated(0, 1e-15),
            "Normal(mean 0, sd 1) has no measurable probability between 0 and 1.0E-15"),
        error(
            () -> Flat.between(0, 1).truncated(2, 3),
            "Flat(lo 0, hi 1) has no measurable probability between 2 and 3"));
  }

  @ParameterizedTest
  @MethodSource
  void messagesNameTheRuleAndTheValue(String message, Executable call) {
    assertThat(assertThrows(IllegalArgumentException.class, call))
        .hasMessageThat()
        .isEqualTo(message);
  }
}
