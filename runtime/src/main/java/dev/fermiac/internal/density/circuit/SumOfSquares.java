package dev.fermiac.internal.density.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Minus half the sum of squares of some sparse linear residuals, times a multiplier's square. */
final class SumOfSquares {
  /** The address of the multiplier, or -1 for none. It and the others are nodes until linked. */
  private int multiplier;

  /** By residual, its constant, and the end of its coefficients. */
  private final double[] offsets;

  private final int[] ends;
  private final double[] coefficients;
  private final int[] addresses;

  /** Takes rows of coefficients followed by a constant, and each row's nodes. */
  SumOfSquares(int multiplier, List<double[]> rows, List<List<Integer>> nodes) {
    this.multiplier = multiplier;
    offsets = rows.stream().mapToDouble(row -> row[row.length - 1]).toArray();
    coefficients =
        rows.stream().flatMapToDouble(row -> Arrays.stream(row, 0, row.length - 1)).toArray();
    addresses = nodes.stream().flatMap(List::stream).mapToInt(node -> node).toArray();
    ends = nodes.stream().mapToInt(List::size).toArray();
    Arrays.setAll(ends, k -> ends[k] + (k == 0 ? 0 : ends[k - 1]));
  }

  IntStream nodes() {
    return IntStream.concat(
        IntStream.of(multiplier).filter(node -> node >= 0), Arrays.stream(addresses));
  }

  void link(IntUnaryOperator address) {
    multiplier = multiplier < 0 ? multiplier : address.applyAsInt(multiplier);
    Arrays.setAll(addresses, k -> address.applyAsInt(addresses[k]));
  }

  int size() {
    return offsets.length;
  }

  /** Returns the value, and adds its derivatives. */
  double at(double[] values, double[] adjoints) {
    double factor = multiplier < 0 ? 1 : values[multiplier];
    double precision = factor * factor;
    double sum = 0;
    for (int row = 0, from = 0; row < offsets.length; from = ends[row++]) {
      double residual = offsets[row];
      int to = ends[row];
      // Loops of one and of two turns would cost more to start than to run.
      if (to - from == 1) {
        residual += coefficients[from] * values[addresses[from]];
        adjoints[addresses[from]] -= precision * residual * coefficients[from];
      } else if (to - from == 2) {
        residual +=
            coefficients[from] * values[addresses[from]]
                + coefficients[from + 1] * values[addresses[from + 1]];
        adjoints[addresses[from]] -= precision * residual * coefficients[from];
        adjoints[addresses[from + 1]] -= precision * residual * coefficients[from + 1];
      } else {
        residual = longRow(residual, from, to, precision, values, adjoints);
      }
      sum += residual * residual;
    }
    if (multiplier >= 0) {
      adjoints[multiplier] -= factor * sum;
    }
    return -0.5 * precision * sum;
  }

  private double longRow(
      double offset, int from, int to, double precision, double[] values, double[] adjoints) {
    double residual = offset;
    for (int k = from; k < to; k++) {
      residual += coefficients[k] * values[addresses[k]];
    }
    double pull = precision * residual;
    for (int k = from; k < to; k++) {
      adjoints[addresses[k]] -= pull * coefficients[k];
    }
    return residual;
  }
}
