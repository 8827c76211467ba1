package dev.fermiac.internal.density;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.ForwardSum;
import dev.fermiac.internal.math.column.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws labels, which are sums of one variable that nothing is derived from. A mixture has
 * thousands, so they go as one column.
 */
final class LabelDraws {
  private final State state;

  /** By label, its slot and least value, and where its log weights and its weights start. */
  private final int[] slots;

  private final int[] leasts;
  private final int[] sources;
  private final int[] starts;

  private final double[] column;
  private final double[] weights;

  /** Takes some sums, and where the log weights of each end. */
  LabelDraws(State state, List<ForwardSum> sums, int[] ends) {
    this.state = state;
    int[] labels = IntStream.range(0, sums.size()).filter(k -> serves(sums.get(k))).toArray();
    List<ForwardSum.Stage> stages =
        Arrays.stream(labels).mapToObj(k -> sums.get(k).stages()[0]).toList();
    slots = stages.stream().mapToInt(stage -> stage.grid().slot(0)).toArray();
    leasts = stages.stream().mapToInt(stage -> stage.grid().domain(0).value(0)).toArray();
    sources = Arrays.stream(labels).map(k -> ends[k] - sums.get(k).size()).toArray();
    starts = new int[labels.length + 1];
    Arrays.setAll(starts, k -> k == 0 ? 0 : starts[k - 1] + stages.get(k - 1).size());
    column = new double[Columns.padded(starts[labels.length])];
    weights = new double[stages.stream().mapToInt(ForwardSum.Stage::size).max().orElse(0)];
  }

  static boolean serves(ForwardSum sum) {
    return sum.stages().length == 1 && sum.derived().length == 0;
  }

  /** Returns false if some label's log weights are not usable. */
  boolean draw(double[] logWeights, CompiledDensity.Chance chance) {
    for (int k = 0; k < slots.length; k++) {
      int count = starts[k + 1] - starts[k];
      double largest = logWeights[sources[k]];
      for (int c = 1; c < count; c++) {
        largest = Math.max(largest, logWeights[sources[k] + c]);
      }
      for (int c = 0; c < count; c++) {
        column[starts[k] + c] = logWeights[sources[k] + c] - largest;
      }
    }
    Columns.current().exp(column, 0, Columns.LEAST_EXPONENT, column, starts[slots.length]);
    for (int k = 0; k < slots.length; k++) {
      int count = starts[k + 1] - starts[k];
      double total = 0;
      for (int c = 0; c < count; c++) {
        weights[c] = column[starts[k] + c];
        total += weights[c];
      }
      if (!(total > 0)) {
        return false;
      }
      state.set(slots[k], leasts[k] + chance.pick(weights, count, total));
      chance.record(slots[k], weights, total);
    }
    return true;
  }
}
