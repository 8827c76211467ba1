package dev.fermiac.internal.density;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.ForwardSum;
import dev.fermiac.internal.exact.plan.Grid;
import java.util.Arrays;
import java.util.List;

/**
 * Draws the variables of a forward sum from its log weights, from the last stage back: forward
 * filtering, backward sampling.
 */
final class BackwardDraws {
  private final State state;
  private final double[] weights;
  private final double[] shares;

  BackwardDraws(State state, List<ForwardSum> sums) {
    this.state = state;
    weights =
        new double
            [sums.stream()
                .flatMap(sum -> Arrays.stream(sum.stages()))
                .mapToInt(ForwardSum.Stage::size)
                .max()
                .orElse(0)];
    shares = new double[weights.length];
  }

  /** Takes the end of the sum's log weights. Returns false if they are not all usable. */
  boolean draw(ForwardSum sum, double[] logWeights, int end, CompiledDensity.Chance chance) {
    int first = end;
    for (int k = sum.stages().length - 1, kept = 0; k >= 0; k--) {
      ForwardSum.Stage stage = sum.stages()[k];
      first -= stage.size();
      double total = weigh(stage, kept, logWeights, first);
      if (!(total > 0)) {
        return false;
      }
      int chosen = chance.pick(weights, stage.size(), total);
      for (int position : stage.spent()) {
        Grid grid = stage.grid();
        int slot = grid.slot(position);
        state.set(slot, grid.domain(position).value(grid.state(chosen, position)));
        chance.record(slot, grid.variables() == 1 ? weights : marginal(stage, position), total);
      }
      kept = k == 0 ? 0 : stage.before(chosen);
    }
    for (int derived : sum.derived()) {
      state.derive(derived);
    }
    return true;
  }

  private double weigh(ForwardSum.Stage stage, int kept, double[] logWeights, int first) {
    int[] groups = stage.kept();
    double largest = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < groups.length; c++) {
      largest = groups[c] == kept ? Math.max(largest, logWeights[first + c]) : largest;
    }
    double total = 0;
    for (int c = 0; c < groups.length; c++) {
      double relative = logWeights[first + c] - largest;
      weights[c] = groups[c] != kept ? 0 : relative == 0 ? 1 : Math.exp(relative);
      total += weights[c];
    }
    return total;
  }

  private double[] marginal(ForwardSum.Stage stage, int position) {
    Arrays.fill(shares, 0, stage.grid().domain(position).size(), 0);
    for (int c = 0; c < stage.size(); c++) {
      shares[stage.grid().state(c, position)] += weights[c];
    }
    return shares;
  }
}
