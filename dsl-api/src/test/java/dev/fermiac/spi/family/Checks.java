package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** Assertions that the tests of the families share. */
final class Checks {
  private static final int DRAWS = Integer.getInteger("fermiac.draws", 200_000);

  /**
   * The chance that one fit rejects a correct sampler. Under 1,000 fits keep the suite below 1e-4.
   */
  private static final double FALSE_ALARM = 1e-7;

  private static final double[] LEVELS = {
    1e-4, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999
  };

  private Checks() {}

  static Law law(Object distribution) {
    return new Law().setTo(distribution);
  }

  static void assertClose(
      String what, double actual, double expected, double relative, double absolute) {
    if (Double.isInfinite(expected)) {
      assertWithMessage(what).that(actual).isEqualTo(expected);
    } else {
      assertWithMessage(what)
          .that(actual)
          .isWithin(absolute + relative * Math.abs(expected))
          .of(expected);
    }
  }

  /**
   * Cuts the line at the law's quantiles, and gives the count below each cut and between each two
   * an exact binomial test against the cdf. A union bound shares the false-alarm rate among them.
   */
  static void assertFits(Law law, DoubleSupplier draws, DoubleUnaryOperator cdf) {
    double[] cuts =
        DoubleStream.of(LEVELS)
            .map(law::quantile)
            .filter(x -> resolved(law, x))
            .distinct()
            .toArray();
    int[] counts = new int[cuts.length + 1];
    for (int i = 0; i < DRAWS; i++) {
      double x = draws.getAsDouble();
      if (!Double.isFinite(x)
          || !Double.isFinite(law.logDensity(x))
          || (law.family().discrete() && x != Math.rint(x))) {
        assertWithMessage("%s drew %s", law, x).fail();
      }
      int cell = 0;
      while (cell < cuts.length && x > cuts[cell]) {
        cell++;
      }
      counts[cell]++;
    }
    int total = 0;
    double previous = 0;
    for (int cell = 0; cell < cuts.length; cell++) {
      double below = cdf.applyAsDouble(cuts[cell]);
      total += counts[cell];
      assertPlausible(law + " up to " + cuts[cell], total, below);
      assertPlausible(law + " in the cell ending at " + cuts[cell], counts[cell], below - previous);
      previous = below;
    }
  }

  /** Returns false for a real quantile beyond the range of doubles, or crowded against a bound. */
  static boolean resolved(Law law, double x) {
    double size = Math.abs(x);
    // A truncated tail is a difference, which is only as good as the distance to the bound.
    double margin = (law.family() instanceof TruncatedFamily ? 1e-6 : 1e-9) * size;
    return law.family().discrete()
        || (size > 1e-305 && size < 1e305 && law.upper() - x > margin && x - law.lower() > margin);
  }

  private static void assertPlausible(String what, int count, double p) {
    BinomialDistribution counts = BinomialDistribution.of(DRAWS, p);
    double tail =
        Math.min(counts.cumulativeProbability(count), counts.survivalProbability(count - 1));
    assertWithMessage("%s: %s draws, expected %s", what, count, DRAWS * p)
        .that(tail)
        .isAtLeast(FALSE_ALARM / (4 * LEVELS.length));
  }
}
