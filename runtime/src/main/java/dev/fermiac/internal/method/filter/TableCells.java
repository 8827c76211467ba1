package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.exact.gaussian.SquareRootGaussian;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.math.column.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table of log probabilities for each particle of a block, as a column for each cell. */
final class TableCells {
  static final int MOST = 1 << 16;

  /** Stands in for the log of zero where that would give NaN. */
  private static final double NOTHING = -1e300;

  int size;

  /** The number of particles. */
  int n;

  private final int capacity;
  private final List<double[]> columns = new ArrayList<>();
  private final double[] largest;
  private final double[] term;
  private double[] sum;

  TableCells(int capacity) {
    this.capacity = capacity;
    largest = new double[capacity];
    term = new double[capacity];
    sum = new double[capacity];
  }

  double[] get(int cell) {
    return columns.get(cell);
  }

  void resize(int cells) {
    if (cells > MOST) {
      throw new IllegalArgumentException(
          "the table of the collapsed variables would pass " + MOST + " cells. Collapse fewer");
    }
    while (columns.size() < cells) {
      columns.add(new double[capacity]);
    }
    size = cells;
  }

  /** Sets one cell to another plus a column. */
  void set(int target, int source, double[] logs) {
    double[] from = get(source);
    double[] to = get(target);
    for (int p = 0; p < n; p++) {
      to[p] = from[p] + logs[p];
    }
  }

  /** Sums out the digit that has this stride and this many states. */
  void sumOut(int stride, int states) {
    for (int cell = 0; cell < size / states; cell++) {
      add(cell % stride + cell / stride * stride * states, stride, states);
      sum = columns.set(cell, sum);
    }
    size /= states;
  }

  private void add(int first, int stride, int count) {
    Arrays.fill(largest, 0, n, NOTHING);
    Arrays.fill(sum, 0, n, 0);
    Arrays.fill(sum, n, Columns.padded(n), 1);
    for (int k = 0; k < count; k++) {
      double[] column = get(first + k * stride);
      for (int p = 0; p < n; p++) {
        largest[p] = Math.max(largest[p], column[p]);
      }
    }
    for (int k = 0; k < count; k++) {
      double[] column = get(first + k * stride);
      for (int p = 0; p < n; p++) {
        term[p] = column[p] - largest[p];
      }
      Loops.addMultiple(sum, 1, exp(term), n);
    }
    SquareRootGaussian.logs(sum, sum, n);
    Loops.addMultiple(sum, 1, largest, n);
  }

  /** Returns a column that holds until the next call. */
  double[] exp(double[] logs) {
    if (n == 1) {
      term[0] = Math.exp(logs[0]);
    } else {
      Columns.current().exp(logs, 0, Columns.LEAST_EXPONENT, term, n);
    }
    return term;
  }

  /** Makes each table sum to 1, and returns the logs of their sums before. */
  double[] normalize() {
    add(0, 1, size);
    for (int p = 0; p < n; p++) {
      largest[p] = -Math.max(NOTHING, sum[p]);
    }
    for (int cell = 0; cell < size; cell++) {
      set(cell, cell, largest);
    }
    return sum;
  }
}
