package dev.fermiac.internal.model;

import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.spi.Node;
import java.util.Arrays;

/** A finite variable's distribution, or a factor, for every combination of finite parents. */
public final class Table {
  private static final double TICKS = 0x1p31;

  private final int rows;

  /** By state, then by row. A factor has one state. */
  private final double[][] values;

  private final double[][] logValues;

  /** One less than the number of random integers that give each state or an earlier one. */
  private final int[][] thresholds;

  private final double[] greatest;

  /** Takes entries row by row, and divides each row by its sum if they are probabilities. */
  public Table(double[] entries, int states, boolean probabilities) {
    rows = entries.length / states;
    values = new double[states][rows];
    logValues = new double[states][rows];
    thresholds = new int[states - 1][Columns.padded(rows)];
    greatest = new double[states];
    for (int row = 0; row < rows; row++) {
      double total = 0;
      for (int state = 0; state < states; state++) {
        total += entries[row * states + state];
      }
      double below = 0;
      for (int state = 0; state < states; state++) {
        double entry = entries[row * states + state];
        values[state][row] = probabilities ? entry / total : entry;
        logValues[state][row] = Math.log(values[state][row]);
        greatest[state] = Math.max(greatest[state], values[state][row]);
        below += entry;
        if (state < states - 1) {
          thresholds[state][row] = (int) (Math.round(below / total * TICKS) - 1);
        }
      }
    }
  }

  public int rows() {
    return rows;
  }

  public int states() {
    return values.length;
  }

  public double[] values(int state) {
    return values[state];
  }

  public double[] logValues(int state) {
    return logValues[state];
  }

  public boolean hasZeros() {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).anyMatch(value -> value == 0);
  }

  public int[][] thresholds() {
    return thresholds;
  }

  /** Returns a state's largest probability in any row. */
  public double greatest(int state) {
    return greatest[state];
  }

  /** Returns a state's largest probability in the rows that agree with the evidence. */
  public double greatest(int state, Evidence evidence, Node node, int element) {
    double best = 0;
    for (int row = 0; row < rows; row++) {
      boolean agrees = values[state][row] > best;
      for (int k = node.argumentCount() - 1, rest = row; k >= 0 && agrees; k--) {
        int radix = node.argument(k).parent().states().size();
        int slot = evidence.layout().argumentSlot(node, element, k);
        agrees = !evidence.known(slot) || evidence.value(slot) == rest % radix;
        rest /= radix;
      }
      best = agrees ? values[state][row] : best;
    }
    return best;
  }
}
