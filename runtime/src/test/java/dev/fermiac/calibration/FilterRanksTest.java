package dev.fermiac.calibration;

import static dev.fermiac.Methods.*;

import dev.fermiac.ParticleFiltering;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.testing.Filters;
import dev.fermiac.testing.Quiet;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
@ExtendWith(Quiet.class)
class FilterRanksTest {
  private static final int TRIALS = 1000;
  private static final int STEPS = 8;
  private static final double NOISE = 0.8;

  /** Draws are in the order of their ancestors, so even spacing would stratify them. */
  private static int[] choose(int size, RandomGenerator random) {
    return random.ints(Ranks.DRAWS, 0, size).toArray();
  }

  private static double[] at(int[] chosen, IntToDoubleFunction function) {
    return Arrays.stream(chosen).mapToDouble(function).toArray();
  }

  private static Ranks rank(Ranks ranks, Tide.Path path, int step, double[] levels, int[] chosen) {
    double reading = path.readings()[step];
    double level = path.levels()[step];
    return ranks
        .add("level", level, at(chosen, d -> levels[d]))
        .add("misfit", Math.abs(level - reading), at(chosen, d -> Math.abs(levels[d] - reading)));
  }

  private static Sampler<Tide> given(Tide.Path path) {
    return Tide.LIVELY.given(path.readings()).given("noise", NOISE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "level", "rising"})
  void filters(String collapsed) {
    ParticleFiltering plain = particleFilter().particles(500);
    ParticleFiltering method = collapsed.isEmpty() ? plain : plain.collapse(collapsed);
    Ranks.assertUniform(
        "particleFilter() " + collapsed,
        TRIALS,
        (random, ranks) -> {
          Tide.Path path = Tide.LIVELY.simulate(STEPS, NOISE, random);
          double[] levels =
              Filters.filtered(given(path), method.seed(random.nextLong()), STEPS).draws("level");
          return rank(ranks, path, STEPS - 1, levels, choose(levels.length, random));
        });
  }

  @Test
  void smoother() {
    var method = particleSmoother().passes(2).particles(300).draws(50).threads(1);
    Ranks.assertUniform(
        "particleSmoother()",
        TRIALS,
        (random, ranks) -> {
          Tide.Path path = Tide.LIVELY.simulate(STEPS, NOISE, random);
          Posterior<Tide> posterior = given(path).run(method.seed(random.nextLong()));
          double[] first = posterior.draws("level[1]");
          double[] next = posterior.draws("level[2]");
          int[] chosen = choose(first.length, random);
          // Right marginals do not make right paths.
          double move = Math.abs(path.levels()[2] - path.levels()[1]);
          return rank(ranks, path, 1, first, chosen)
              .add("move", move, at(chosen, d -> Math.abs(next[d] - first[d])));
        });
  }
}
