package dev.fermiac.internal.density.circuit;

import dev.fermiac.internal.math.column.Columns;
import java.util.List;
import java.util.stream.DoubleStream;

/** One thread's room for evaluating circuits: a pool of single values, and pages for columns. */
final class Workspace {
  /** The longest column. A circuit's pages should stay in cache. */
  static final int WIDEST = 512;

  static final double[] ONES = DoubleStream.generate(() -> 1).limit(WIDEST).toArray();

  final double[] values;
  final double[] adjoints;
  final double[] byFirst;
  final double[] bySecond;
  final double[][] pages;
  final double[] spare = new double[WIDEST];
  private final double[] lanes = new double[Columns.LANES];

  /** Makes room for any one of these. */
  Workspace(List<Circuit> circuits) {
    int pool = circuits.stream().mapToInt(Circuit::pool).max().orElse(0);
    values = new double[pool];
    adjoints = new double[pool];
    byFirst = new double[pool];
    bySecond = new double[pool];
    pages =
        new double[circuits.stream().mapToInt(circuit -> circuit.pages).max().orElse(0)]
            [Columns.padded(circuits.stream().mapToInt(Circuit::width).max().orElse(0))];
  }

  /** Copies some of the pool's adjoints to the spare column, and returns that. */
  double[] adjoints(int from, int n) {
    System.arraycopy(adjoints, from, spare, 0, n);
    return spare;
  }

  double dot(double[] a, double[] b, int n) {
    return Columns.current().dot(a, b, lanes, n);
  }
}
