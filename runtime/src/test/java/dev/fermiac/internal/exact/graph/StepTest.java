package dev.fermiac.internal.exact.graph;

import static com.google.common.truth.Truth.assertThat;

import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steers the random bits to states that no sampling would ever reach. */
final class StepTest {
  private static final double ZERO = Double.NEGATIVE_INFINITY;
  private static final long LAST = (1L << GuideStep.BITS) - 1;
  private static final RowFinder NO_PARENTS = new RowFinder(new int[0], new int[0]);

  private record Drawn(int state, double logWeight) {}

  private static Drawn draw(GuideStep step, long uniform) {
    GuideScratch block = new GuideScratch(2, 20);
    block.uniforms[0] = uniform;
    block.weights[0] = 1;
    int[][] columns = new int[1][1];
    double[] logWeights = new double[1];
    step.draw(block, columns, logWeights, 1);
    return new Drawn(columns[0][0], logWeights[0] + Math.log(block.weights[0]));
  }

  /** Finds each state's share of the random bits, and holds the weight against it. */
  private static void assertExact(GuideStep step, double[] logTarget) {
    long start = 0;
    for (int state = 0; state < logTarget.length; state++) {
      long end = start;
      for (long stride = LAST + 1; stride > 0; stride /= 2) {
        if (stride - 1 <= LAST - end && draw(step, end + stride - 1).state() <= state) {
          end += stride;
        }
      }
      assertThat(end > start).isEqualTo(logTarget[state] > ZERO);
      if (end > start) {
        assertThat(draw(step, start).logWeight())
            .isWithin(1e-12)
            .of(logTarget[state] - Math.log((double) (end - start) * 0x1p-62));
      }
      start = end;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 8, 9, 20})
  void aTableDrawsEveryPossibleStateAndWeighsItExactly(int states) {
    Rng rng = new Rng(states, 0);
    for (int i = 0; i < 30; i++) {
      double[] logs = Graphs.logValues(states, i % 2 == 0 ? 15 : 500, rng);
      logs[rng.nextInt(states)] = 0;
      assertExact(TableStep.ofConditional(0, states, NO_PARENTS, logs), logs);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 15, 500})
  void aProductDrawsEveryPossibleStateAndWeighsItExactly(double spread) {
    Rng rng = new Rng(1, 0);
    int states = 5;
    for (int i = 0; i < 30; i++) {
      double[][] tables = new double[2][];
      int possible = rng.nextInt(states);
      for (int t = 0; t < 2; t++) {
        tables[t] =
            Arrays.stream(Graphs.logValues(states, spread, rng)).map(x -> -Math.abs(x)).toArray();
        tables[t][possible] = -spread;
      }
      double[] target =
          IntStream.range(0, states).mapToDouble(s -> tables[0][s] + tables[1][s]).toArray();
      assertExact(
          new ProductStep(0, states, new RowFinder[] {NO_PARENTS, NO_PARENTS}, tables), target);
    }
  }
}
