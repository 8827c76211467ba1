package dev.fermiac.spi.family;

import static dev.fermiac.spi.family.Checks.assertClose;
import static dev.fermiac.spi.family.Checks.law;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Cauchy;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Gumbel;
import dev.fermiac.dsl.distribution.HalfCauchy;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.InverseGamma;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.NegativeBinomial;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.OrderedLogistic;
import dev.fermiac.dsl.distribution.OrderedProbit;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.SkewNormal;
import dev.fermiac.dsl.distribution.StudentT;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TailsTest {
  /** Past where the complement rounds to 1, where the tail is subnormal, and where it is 0. */
  private static final double[] DEPTHS = {-50, -730, -5000, -1e6};

  /** Returns a point at about each depth of one tail, as far as doubles can follow it. */
  static double[] farPoints(Law law, boolean upperTail) {
    boolean discrete = law.family().discrete();
    double end = upperTail ? law.upper() : law.lower();
    double sign = upperTail ? 1 : -1;
    double limit =
        discrete
            ? (upperTail ? Math.min(end - 1, 2e9) : end)
            : Double.isInfinite(end)
                ? sign * 1e150
                : end - sign * Math.max(1e-150, 1e-5 * Math.abs(end));
    DoubleUnaryOperator depth =
        x ->
            law.logDensity(discrete && upperTail ? x + 1 : x)
                + (discrete ? 0 : Math.log(Math.abs(x)));
    return DoubleStream.of(DEPTHS)
        .filter(
            level -> sign * (limit - law.quantile(0.5)) >= 0 && depth.applyAsDouble(limit) < level)
        .map(level -> crossing(depth, level, law.quantile(0.5), limit, discrete))
        .filter(x -> law.side(x) == 0 && Double.isFinite(depth.applyAsDouble(x)))
        .filter(x -> !discrete || !(law.logDensity(x + sign * 1e5) > law.logDensity(x) - 60))
        .toArray();
  }

  /** Bisects on a scale that is logarithmic on both sides of 0. */
  private static double crossing(
      DoubleUnaryOperator f, double level, double near, double far, boolean whole) {
    for (int step = 0; step < 70; step++) {
      long middle = rank(near) / 2 + rank(far) / 2;
      double x = Math.copySign(Double.longBitsToDouble(Math.abs(middle)), (double) middle);
      x =
          whole
              ? Math.floor(near / 2 + far / 2)
              : near * far <= 0 && near != 0 ? near + Math.copySign(2 * Math.abs(near), far) : x;
      if (f.applyAsDouble(x) < level) {
        far = x;
      } else {
        near = x;
      }
    }
    return far;
  }

  private static long rank(double x) {
    return (long) Math.signum(x) * Double.doubleToLongBits(Math.abs(x));
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#all")
  void logTailsMatchTheOracle(Case c) {
    Law law = c.subject();
    for (double p : new double[] {1e-9, 0.03, 0.49, 0.77, 1 - 1e-9}) {
      double x = law.quantile(p);
      if (Checks.resolved(law, x)) {
        double below = c.cdf().applyAsDouble(x);
        double above = c.survival().applyAsDouble(x);
        assertClose(
            c + " logCdf at " + x,
            law.logCdf(x),
            below < 0.5 ? Math.log(below) : Math.log1p(-above),
            2e-8,
            0);
        assertClose(
            c + " logSurvival at " + x,
            law.logSurvival(x),
            above < 0.5 ? Math.log(above) : Math.log1p(-below),
            2e-8,
            0);
      }
    }
  }

  /** The oracles underflow out here, so each tail is held to the sum of the family's density. */
  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#all")
  void farTailsKeepTheirDigits(Case c) {
    Law law = c.subject();
    for (boolean upperTail : new boolean[] {false, true}) {
      for (double x : farPoints(law, upperTail)) {
        double expected = Quadrature.logTail(law, law::logDensity, x, upperTail);
        String what = c + (upperTail ? " above " : " up to ") + x;
        assertClose(what, law.logTail(x, upperTail), expected, 1e-9, 0);
        assertClose(
            "all but " + what,
            law.logTail(x, !upperTail),
            Math.log1p(-Math.exp(expected)),
            1e-7,
            1e-300);
      }
    }
  }

  /** The expected values come from the textbook formulas in 60-digit arithmetic. */
  static Stream<Arguments> knownTails() {
    return Stream.of(
        arguments(Normal.of(0, 1).logSurvival(1e5), -5000000012.431864),
        arguments(LogNormal.of(0, 1).logCdf(1e-300), -238592.8717270767),
        arguments(HalfNormal.of(1).logCdf(1e-300), -691.0013192508584),
        arguments(Cauchy.of(0, 1).logSurvival(1e300), -691.9202577840631),
        arguments(HalfCauchy.of(1).logSurvival(1e300), -691.2271106035032),
        arguments(StudentT.of(3, 0, 1).logCdf(-1e200), -1381.4533323573828),
        arguments(StudentT.of(2, 0, 1).logSurvival(1e307), -1414.480394278904),
        arguments(StudentT.of(1e7, 0, 1).logSurvival(1e100), -2221994623.7172403),
        arguments(Gamma.ofShapeRate(3, 2).logSurvival(1e12), -1999999999944.045),
        arguments(Gamma.ofShapeRate(3, 2).logCdf(1e-300), -2072.0389016221893),
        arguments(InverseGamma.of(3, 2).logCdf(1e-6), -1999971.6758307037),
        arguments(Beta.of(2, 500).logSurvival(0.999), -3447.662031892313),
        arguments(Beta.of(2, 50).logSurvival(1 - 1e-12), -1377.6203362619447),
        arguments(Gumbel.of(0, 1).logSurvival(1000), -1000.0),
        arguments(SkewNormal.of(0, 1, 4).logCdf(-30), -7662.1668324710035),
        arguments(SkewNormal.of(0, 1, 1).logCdf(-1e5), -10000000024.863728),
        arguments(Poisson.ofLog(-800).logSurvival(2), -2401.791759469228),
        arguments(Poisson.of(1e6).logCdf(3), -999960.3452247953),
        arguments(Binomial.ofLogit(5, 800).logCdf(3), -1597.6974149070059),
        arguments(NegativeBinomial.of(2, 1e-6).logSurvival(1_000_000_000), -993.0917462200196),
        arguments(OrderedProbit.of(50, -1, 0, 1).logCdf(1), -1254.8313611394199),
        arguments(OrderedLogistic.of(-900, -1, 0, 1).logSurvival(1), -900.0),
        arguments(Categorical.ofLogits(0, -900, -901).logSurvival(0), -899.6867383124818),
        arguments(law(Bernoulli.ofProbit(40)).logCdf(0), -804.6084420137538));
  }

  @ParameterizedTest
  @MethodSource
  void knownTails(double actual, double expected) {
    assertClose("log tail", actual, expected, 1e-10, 0);
  }
}
