package dev.fermiac.internal.exact.plan;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A plan for variable elimination in the model's own order, one stage for each variable. A stage
 * runs over the combinations of its variable and of the earlier ones that later terms still read.
 * For a mixture's label that is one stage, and for a hidden Markov chain it is the forward
 * algorithm.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record ForwardSum(Stage[] stages, int[] derived) {

  /**
   * The last variable of the grid is the stage's own.
   *
   * @param kept by combination, that of the variables which go on to the next stage
   * @param spent the positions of the other variables
   */
  public record Stage(
      int variable, Grid grid, int[] densities, int[] kept, int keptSize, int[] spent) {
    public int size() {
      return kept.length;
    }

    /** Returns the combination of the earlier stage that one of this stage's extends. */
    public int before(int combination) {
      return combination / grid.domain(grid.variables() - 1).size();
    }
  }

  /** Returns the number of combinations in all stages. */
  public int size() {
    int size = 0;
    for (Stage stage : stages) {
      size += stage.size();
    }
    return size;
  }

  public int[] densities() {
    return Arrays.stream(stages).flatMapToInt(stage -> Arrays.stream(stage.densities)).toArray();
  }

  public IntStream variables() {
    return Arrays.stream(stages).mapToInt(Stage::variable);
  }
}
