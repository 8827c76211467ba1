package dev.fermiac.internal.exact.plan;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Discrete variables that are summed out together, one stage each. A stage runs over the
 * combinations of its variable and of the earlier ones that later terms still read. For a label
 * that is one stage, and for a hidden chain it is the forward algorithm.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record ForwardSum(Stage[] stages, int[] derived) {

  /**
   * The last of the variables is the stage's own, and the fastest in a combination.
   *
   * @param kept by combination, that of the variables which go on to the next stage
   * @param spent the positions of the other variables
   */
  public record Stage(
      int[] variables,
      int[] leasts,
      int[] counts,
      int[] derived,
      int[] densities,
      int[] kept,
      int keptSize,
      int[] spent) {
    public int size() {
      return kept.length;
    }

    public int own() {
      return counts.length - 1;
    }

    /** Returns the state, from 0, of the variable at a position. */
    public int state(int combination, int position) {
      int rest = combination;
      for (int k = own(); k > position; k--) {
        rest /= counts[k];
      }
      return position == 0 ? rest : rest % counts[position];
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
    return Arrays.stream(stages).mapToInt(stage -> stage.variables[stage.own()]);
  }
}
