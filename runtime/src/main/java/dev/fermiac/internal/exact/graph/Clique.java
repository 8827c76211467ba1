package dev.fermiac.internal.exact.graph;

import dev.fermiac.internal.work.Interrupts;
import java.util.Arrays;

/**
 * The table over one variable (slowest) and its separator. After {@link #collect}, each column is
 * proportional to the variable's conditional given that state of the separator, in plain numbers.
 * Whatever underflows from then on is below 1e-308 of the posterior, so only collecting needs care.
 */
final class Clique {
  /** A running product is moved into logs below this, so that one more input cannot underflow. */
  private static final double SMALL = 0x1p-150;

  final int variable;
  final int[] separator;
  final double[] table;
  final ScaledTable message;

  private final int states;
  private final int columns;
  private final ScaledTable[] inputs;
  private final Projection[] projections;
  private final CompensatedSum logProduct = new CompensatedSum();

  /** What turns a column's sum into its message; 0 if the columns are normalized already. */
  private double messageScale;

  Clique(
      int variable,
      int[] separator,
      ScaledTable[] inputs,
      int[][] inputScopes,
      int[] cardinalities) {
    this.variable = variable;
    this.separator = separator;
    this.inputs = inputs;
    states = cardinalities[variable];
    columns = (int) Scopes.size(separator, cardinalities);
    table = new double[states * columns];
    message = new ScaledTable(columns);
    int[] scope = Scopes.union(new int[] {variable}, separator);
    projections = new Projection[inputs.length];
    Arrays.setAll(projections, i -> new Projection(scope, inputScopes[i], cardinalities));
  }

  /** Multiplies the inputs, and sums or maximizes the variable out into the message. */
  void collect(int observed, boolean maximize) {
    Interrupts.check();
    long depth = 0;
    for (ScaledTable input : inputs) {
      depth += input.depth();
    }
    if (depth <= ScaledTable.DEEPEST) {
      multiplyPlain();
      keepOnly(observed, 0);
      reducePlain(maximize);
    } else {
      multiplyLogs();
      keepOnly(observed, Double.NEGATIVE_INFINITY);
      reduceLogs(maximize);
    }
  }

  private void multiplyPlain() {
    if (inputs.length == 0) {
      Arrays.fill(table, 1);
      return;
    }
    projections[0].copy(table, inputs[0].values);
    for (int i = 1; i < inputs.length; i++) {
      projections[i].multiply(table, inputs[i].values);
    }
  }

  private void multiplyLogs() {
    int run = projections[0].run();
    for (int block = 0; block < table.length / run; block++) {
      for (int offset = 0; offset < run; offset++) {
        table[block * run + offset] = logProduct(block, offset);
      }
    }
  }

  private double logProduct(int block, int offset) {
    logProduct.clear();
    double product = 1;
    for (int i = 0; i < inputs.length; i++) {
      double value = inputs[i].values[projections[i].at(block, offset)];
      if (value == (inputs[i].holdsLogs() ? Double.NEGATIVE_INFINITY : 0)) {
        return Double.NEGATIVE_INFINITY;
      } else if (inputs[i].holdsLogs()) {
        logProduct.add(value);
      } else {
        product *= value;
        if (product < SMALL) {
          logProduct.add(Math.log(product));
          product = 1;
        }
      }
    }
    return logProduct.value() + Logs.log(product);
  }

  private void keepOnly(int observed, double zero) {
    if (observed >= 0) {
      Arrays.fill(table, 0, observed * columns, zero);
      Arrays.fill(table, (observed + 1) * columns, table.length, zero);
    }
  }

  private void reducePlain(boolean maximize) {
    double[] out = message.values;
    System.arraycopy(table, 0, out, 0, columns);
    for (int row = columns; row < table.length; row += columns) {
      if (maximize) {
        for (int c = 0; c < out.length; c++) {
          out[c] = Math.max(out[c], table[row + c]);
        }
      } else {
        for (int c = 0; c < out.length; c++) {
          out[c] += table[row + c];
        }
      }
    }
    messageScale = message.adoptPlain();
  }

  private void reduceLogs(boolean maximize) {
    for (int c = 0; c < columns; c++) {
      double most = Logs.max(table, c, columns, states);
      double sum = Logs.normalize(table, c, columns, states);
      message.values[c] = maximize ? most : sum;
    }
    message.adoptLogs();
    messageScale = 0;
  }

  /** Adds the table's marginal over the scope of one input to {@code out}. */
  void accumulate(int input, double[] out) {
    projections[input].accumulate(table, out);
  }

  /**
   * Turns the table into the clique's posterior, and writes the variable's into {@code marginal}.
   *
   * @param weights starts with the separator's posterior; overwritten
   */
  void distribute(double[] weights, double[] marginal) {
    Interrupts.check();
    if (messageScale != 0) {
      double[] sums = message.values;
      for (int c = 0; c < sums.length; c++) {
        // Adding the least normal double changes no positive sum, and makes 0/0 into 0.
        weights[c] = weights[c] / (sums[c] + Double.MIN_NORMAL) * messageScale;
      }
    }
    double total = 0;
    for (int state = 0, row = 0; state < states; state++, row += columns) {
      double sum = 0;
      for (int c = 0; c < columns; c++) {
        double posterior = table[row + c] * weights[c];
        table[row + c] = posterior;
        sum += posterior;
      }
      marginal[state] = sum;
      total += sum;
    }
    // Rounding must not leave a certain state at 1 + 2e-16.
    for (int state = 0; state < states; state++) {
      marginal[state] /= total;
    }
  }

  int bestState(int column) {
    int best = 0;
    for (int state = 1; state < states; state++) {
      if (table[state * columns + column] > table[best * columns + column]) {
        best = state;
      }
    }
    return best;
  }

  /** Inverts a column's distribution function, and never lands on a zero. */
  int drawState(int column, double uniform) {
    double sum = 0;
    for (int at = column; at < table.length; at += columns) {
      sum += table[at];
    }
    double left = uniform * sum;
    int drawn = 0;
    for (int state = 0; state < states && left >= 0; state++) {
      double mass = table[state * columns + column];
      if (mass > 0) {
        drawn = state;
        left -= mass;
      }
    }
    return drawn;
  }
}
