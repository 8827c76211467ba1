package dev.fermiac.calibration;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman, 2018). The values
 * that made the data are one more draw from the posterior, so their rank among its draws is
 * uniform.
 */
final class Ranks {
  static final int DRAWS = 9;

  /** For one method, over all its quantities. */
  private static final double FALSE_ALARMS = 1e-3;

  private final Map<String, Integer> ranks = new TreeMap<>();
  private final RandomGenerator random;

  private Ranks(RandomGenerator random) {
    this.random = random;
  }

  /** Ranks a true value among {@link #DRAWS} draws, and breaks ties at random. */
  Ranks add(String name, double truth, double[] draws) {
    long below = Arrays.stream(draws).filter(draw -> draw < truth).count();
    long tied = Arrays.stream(draws).filter(draw -> draw == truth).count();
    ranks.put(name, (int) (below + random.nextLong(tied + 1)));
    return this;
  }

  /**
   * The number of ranks up to each bound is binomial. Each has two tails, and the union bound over
   * them all gives the rate of false alarms.
   */
  static void assertUniform(
      String method, int trials, BiFunction<RandomGenerator, Ranks, Ranks> trial) {
    List<Ranks> all =
        LongStream.rangeClosed(1, trials)
            .parallel()
            .mapToObj(SplittableRandom::new)
            .map(random -> trial.apply(random, new Ranks(random)))
            .toList();
    Map<String, Double> tails = new TreeMap<>();
    for (String name : all.get(0).ranks.keySet()) {
      for (int rank = 0; rank < DRAWS; rank++) {
        int bound = rank;
        int count = (int) all.stream().filter(each -> each.ranks.get(name) <= bound).count();
        var law = BinomialDistribution.of(trials, (rank + 1.0) / (DRAWS + 1));
        double tail =
            Math.min(law.cumulativeProbability(count), law.survivalProbability(count - 1));
        tails.merge(name, tail, Math::min);
      }
    }
    var worst = tails.entrySet().stream().min(Map.Entry.comparingByValue()).orElseThrow();
    double p = Math.min(1, worst.getValue() * 2 * DRAWS * tails.size());
    System.out.printf(Locale.ROOT, "%s: p = %.2g, for %s%n", method, p, worst.getKey());
    assertWithMessage("p of the ranks of %s under %s", worst.getKey(), method)
        .that(p)
        .isAtLeast(FALSE_ALARMS);
  }
}
