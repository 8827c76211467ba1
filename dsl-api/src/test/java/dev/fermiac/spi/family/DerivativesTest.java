package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.spi.family.Checks.assertClose;
import static dev.fermiac.spi.family.Checks.law;

import dev.fermiac.dsl.distribution.BetaBinomial;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.NegativeBinomial;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.StudentT;
import dev.fermiac.dsl.distribution.VonMises;
import dev.fermiac.spi.formula.Evaluation;
import dev.fermiac.spi.formula.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each family's formulas, and the derivatives that they record, to its own numbers. */
class DerivativesTest {
  private enum Function {
    LOG_DENSITY,
    LOG_CDF,
    LOG_SURVIVAL;

    double of(Law law, double x) {
      return this == LOG_DENSITY ? law.logDensity(x) : law.logTail(x, this == LOG_SURVIVAL);
    }

    /** Returns the derivative in each of the law's numbers, and then in x. */
    double[] gradient(Law law, double x) {
      Numbers numbers = new Numbers(law);
      int inputs = numbers.entries.size() + 1;
      PlainTape tape = new PlainTape(inputs);
      Symbol at = new Evaluation(tape).symbol(x, law.family().discrete() ? 0 : inputs);
      Symbol result =
          this == LOG_DENSITY
              ? Formulas.logDensity(numbers.taped(), at)
              : Formulas.logTail(numbers.taped(), at, this == LOG_SURVIVAL);
      return tape.gradient(result.tapeIndex());
    }
  }

  private final List<String> misses = new ArrayList<>();
  private int compared;
  private int sharp;

  private static double[] points(Law law) {
    DoubleStream near =
        DoubleStream.of(1e-4, 0.31, 0.77, 0.9999)
            .map(law::quantile)
            .filter(x -> Checks.resolved(law, x) || law.family().hasAtoms());
    DoubleStream far =
        DoubleStream.concat(
            DoubleStream.of(TailsTest.farPoints(law, false)).limit(3),
            DoubleStream.of(TailsTest.farPoints(law, true)).limit(3));
    return DoubleStream.concat(near, far).distinct().toArray();
  }

  /** A circuit takes a formula's value, wherever that is finite. */
  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.Cases#all")
  void formulasGiveTheLawsNumbers(Case c) {
    Law law = c.subject();
    // A plain formula for counts or shapes near n cancels terms of size n log n.
    double size =
        new Numbers(law)
            .entries.stream()
                .filter(e -> e.whole() || e.value() <= Symbol.LARGEST_SHAPE)
                .mapToDouble(Numbers.Entry::value)
                .max()
                .orElse(0);
    for (double x : points(law)) {
      Symbol at = new Evaluation(new PlainTape(0)).symbol(x, 0);
      double rounding = 1e-10 + 1e-14 * Math.max(size, law.family().discrete() ? x : 0);
      for (Function function : Function.values()) {
        Symbol formula =
            function == Function.LOG_DENSITY
                ? law.family().formula(law, at)
                : law.side(x) != 0
                    ? null
                    : law.family().tailFormula(law, at, function == Function.LOG_SURVIVAL);
        if (formula != null && Double.isFinite(formula.value())) {
          assertClose(
              c + " " + function + " at " + x,
              formula.value(),
              function.of(law, x),
              1e-9,
              rounding);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.spi.family.FamiliesTest#scalarFamilies")
  void derivativesMatchDifferences(Family family) {
    for (Case c : Cases.ofFamily(family)) {
      for (double x : points(c.subject())) {
        for (Function function : Function.values()) {
          if (Double.isFinite(function.of(c.subject(), x))) {
            compareGradient(c.subject(), function, x);
          }
        }
      }
    }
    assertWithMessage("derivatives").that(misses).isEmpty();
    assertWithMessage("differences that had four digits, of %s", compared)
        .that(sharp)
        .isAtLeast(compared / 2);
  }

  private void compareGradient(Law law, Function function, double x) {
    Numbers numbers = new Numbers(law);
    double[] gradient = function.gradient(law, x);
    String what = law + " " + function + " at " + x + " by ";
    // Functions of a count near n magnify the rounding of their parameters n times.
    double count =
        law.family().discrete()
            ? Math.max(x, law.upper() <= Integer.MAX_VALUE ? law.upper() : 0)
            : 0;
    double noise =
        (1e-12 + 1e-16 * count)
            * (Math.abs(function.of(law, x)) + (function == Function.LOG_DENSITY ? 1 : 0));
    for (int k = 0; k < numbers.entries.size(); k++) {
      int moving = k;
      Numbers.Entry entry = numbers.entries.get(k);
      if (!entry.whole() && Double.isFinite(entry.value()) && entry.partner() != k) {
        double derivative =
            gradient[k] - (entry.partner() < 0 ? 0 : numbers.cost(k) * gradient[entry.partner()]);
        compare(
            what + entry.name(),
            derivative,
            entry.value(),
            noise,
            step -> function.of(numbers.moved(moving, step), x));
      }
    }
    if (!law.family().discrete()) {
      compare(
          what + "x", gradient[gradient.length - 1], x, noise, step -> function.of(law, x + step));
    }
  }

  /**
   * Takes the central difference whose estimated error is least. There is none at an end of a
   * range.
   *
   * @param noise the rounding error of the function
   */
  private void compare(
      String what, double derivative, double value, double noise, DoubleUnaryOperator moved) {
    double unit = value == 0 ? 1 : Math.abs(value);
    double best = Double.NaN;
    double error = Double.POSITIVE_INFINITY;
    for (int halvings = 8; halvings <= 32; halvings += 4) {
      double step = Math.scalb(1.0, Math.getExponent(unit) - halvings);
      double near = difference(moved, step);
      double doubt = Math.abs(near - difference(moved, 2 * step)) + noise / step;
      if (doubt < error) {
        error = doubt;
        best = near;
      }
    }
    if (Double.isFinite(error)) {
      if (!(Math.abs(derivative - best) <= 1e-6 * Math.abs(best) + 10 * error + 1e-13 / unit)) {
        misses.add(what + " is " + derivative + ", not " + best);
      }
      compared++;
      sharp += error * unit <= 1e-5 * Math.max(1e-3, Math.abs(best) * unit) ? 1 : 0;
    }
  }

  private static double difference(DoubleUnaryOperator moved, double step) {
    try {
      return (moved.applyAsDouble(step) - moved.applyAsDouble(-step)) / (2 * step);
    } catch (IllegalArgumentException outOfRange) {
      return Double.NaN;
    }
  }

  /**
   * A sampler moves the log of a huge parameter, so an error in its derivative is multiplied by it.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e12, 1e17, 1e19, 1e30, 1e150})
  void gradientsAreThoseOfTheLimitWhereTheDensityIsFlat(double huge) {
    for (Function function : Function.values()) {
      for (double x : new double[] {0, 3, 9}) {
        String what = function + " at " + x + " of ";
        double[] t = function.gradient(law(StudentT.of(huge, 1, 2)), x);
        double[] normal = function.gradient(law(Normal.of(1, 2)), x);
        assertAllClose(
            what + "StudentT",
            new double[] {huge * t[0], t[1], t[2], t[3]},
            0,
            normal[0],
            normal[1],
            normal[2]);

        double[] counts = function.gradient(law(NegativeBinomial.ofMeanDispersion(4, huge)), x);
        assertAllClose(
            what + "NegativeBinomial",
            new double[] {counts[0], huge * counts[1]},
            function.gradient(law(Poisson.of(4)), x)[0],
            0);

        // Here p is 1/4, and changes with the log of either shape by p (1 - p).
        double[] shapes = function.gradient(law(BetaBinomial.of(10, huge, 3 * huge)), x);
        double byLogit = function.gradient(law(Binomial.of(10, 0.25)), x)[1] * 3 / 16;
        assertAllClose(
            what + "BetaBinomial",
            new double[] {huge * shapes[1], 3 * huge * shapes[2]},
            byLogit,
            -byLogit);
      }
    }
  }

  @Test
  void aConcentratedAngleHasTheGradientOfANormal() {
    for (double concentration : new double[] {1e8, 1e12, 1e17}) {
      double[] gradient =
          Function.LOG_DENSITY.gradient(
              law(VonMises.of(0, concentration)), 2 / Math.sqrt(concentration));
      assertAllClose("VonMises", new double[] {concentration * gradient[1]}, 0.5 - 2);
    }
  }

  private static void assertAllClose(String what, double[] actual, double... expected) {
    for (int k = 0; k < expected.length; k++) {
      assertClose(what + ", derivative " + k, actual[k], expected[k], 1e-6, 1e-7);
    }
  }
}
