package dev.fermiac.calibration;

import static dev.fermiac.Methods.*;

import dev.fermiac.ChainMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.Tempering;
import dev.fermiac.testing.Quiet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
@ExtendWith(Quiet.class)
class ChainRanksTest {
  private static final int TRIALS = 1000;
  private static final List<String> NAMES = List.of("base", "precision", "bend", "risk", "taint");

  private static Posterior<?> run(
      Sampler<?> sampler, ChainMethod<?> method, RandomGenerator random) {
    return sampler.run(method.chains(1).warmup(100).draws(Ranks.DRAWS).seed(random.nextLong()));
  }

  private static double[] each(IntToDoubleFunction function) {
    return IntStream.range(0, Ranks.DRAWS).mapToDouble(function).toArray();
  }

  static Stream<ChainMethod<?>> fixedSizes() {
    return Stream.of(
        gibbs().thin(10),
        slice().thin(10),
        metropolis().thin(50),
        hmc().thin(5),
        nuts().thin(5),
        tempering().rungs(4).thin(10));
  }

  /** Takes values in the order of {@link #NAMES}. */
  private static double mean(double[] values, int dose) {
    return values[0] + Math.sin(values[2] * dose) + values[4];
  }

  /** A sampler that ignored the data would rank every variable well, but not this. */
  private static double logLikelihood(double[] values, double[] y) {
    return IntStream.range(0, y.length)
            .mapToDouble(i -> Math.log(values[1]) - values[1] * Math.pow(y[i] - mean(values, i), 2))
            .sum()
        / 2;
  }

  @ParameterizedTest
  @MethodSource
  void fixedSizes(ChainMethod<?> method) {
    Ranks.assertUniform(
        method.toString(),
        method instanceof Tempering ? TRIALS / 2 : TRIALS,
        (random, ranks) -> {
          double risk = Math.sqrt(random.nextDouble());
          double[] truth = {
            random.nextGaussian(),
            (random.nextExponential() + random.nextExponential() + random.nextExponential()) / 2,
            random.nextDouble(0.5, 2),
            risk,
            random.nextDouble() < risk ? 1 : 0
          };
          double[] y = new double[4];
          Arrays.setAll(y, i -> random.nextGaussian(mean(truth, i), 1 / Math.sqrt(truth[1])));
          Posterior<?> posterior = run(new AssaySampler(new Assay(y)), method, random);
          List<double[]> draws = NAMES.stream().map(posterior::draws).toList();
          for (int k = 0; k < truth.length; k++) {
            ranks.add(NAMES.get(k), truth[k], draws.get(k));
          }
          double[] fits =
              each(d -> logLikelihood(draws.stream().mapToDouble(x -> x[d]).toArray(), y));
          return ranks.add("likelihood", logLikelihood(truth, y), fits);
        });
  }

  @Test
  void jumps() {
    Ranks.assertUniform(
        "reversibleJump()",
        TRIALS,
        (random, ranks) -> {
          int count = Integer.bitCount(random.nextInt(8));
          double total = random.nextGaussian(count, 0.5 * Math.sqrt(count));
          double glow = random.nextGaussian(total, Sparks.NOISE);
          Posterior<?> posterior =
              run(new SparksSampler(new Sparks(glow)), reversibleJump().thin(3), random);
          double[] totals = posterior.draws("total");
          return ranks
              .add("count", count, posterior.draws("count"))
              .add("total", total, totals)
              .add("misfit", Math.abs(total - glow), each(d -> Math.abs(totals[d] - glow)));
        });
  }

  @Test
  void particleChains() {
    Ranks.assertUniform(
        "particleMcmc()",
        TRIALS,
        (random, ranks) -> {
          double noise = Math.exp(random.nextGaussian(0, 0.4));
          Tide.Path path = Tide.LIVELY.simulate(3, noise, random);
          Posterior<?> posterior =
              run(
                  Tide.LIVELY.given(path.readings()),
                  particleMcmc().particles(32).thin(25),
                  random);
          double[] noises = posterior.draws("noise");
          double[] levels = posterior.draws("level[1]");
          double reading = path.readings()[1];
          return ranks
              .add("noise", noise, noises)
              .add("level", path.levels()[1], levels)
              .add(
                  "likelihood",
                  Truth.normal(reading, path.levels()[1], noise),
                  each(d -> Truth.normal(reading, levels[d], noises[d])));
        });
  }
}
