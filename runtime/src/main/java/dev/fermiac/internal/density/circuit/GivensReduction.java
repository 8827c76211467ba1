package dev.fermiac.internal.density.circuit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a least-squares term to sufficient statistics, by a sparse QR factorization with Givens
 * rotations. Each residual is rotated into the row kept for its variables, and what is left of it
 * goes on to the row without the first of them. Unlike cross products, that loses no accuracy on
 * data that are far from centred.
 */
final class GivensReduction {
  /** A residual costs the square of its width, and so does its triangle. */
  static final int WIDEST = 1000;

  /** Beyond this, the rows so far are set aside in their compact form. */
  private static final int MOST_ROWS = 1 << 17;

  /** The node that multiplies the residuals, or -1, and their variables. */
  private record Key(int multiplier, List<Integer> nodes) {}

  private static final class Row {
    final Key key;

    /** A coefficient for each node, and then a constant. */
    double @Nullable [] kept;

    @Nullable Row next;

    Row(Key key) {
      this.key = key;
    }
  }

  private final Map<Key, Row> rows = new LinkedHashMap<>();
  private final List<SumOfSquares> sums = new ArrayList<>();

  /** Takes a residual, which it overwrites. The nodes that are rarest should come first. */
  void add(int multiplier, List<Integer> nodes, double[] residual) {
    if (rows.size() > MOST_ROWS) {
      setAside();
    }
    Row row = rows.computeIfAbsent(new Key(multiplier, nodes), Row::new);
    for (int from = 0; ; from++) {
      double[] kept = row.kept;
      if (residual[from] != 0 && kept == null) {
        row.kept = Arrays.copyOfRange(residual, from, residual.length);

        return;
      }
      if (residual[from] != 0 && kept != null) {
        rotate(kept, residual, from);
      }
      if (from == nodes.size()) {
        return;
      }
      if (row.next == null) {
        row.next =
            rows.computeIfAbsent(
                new Key(multiplier, nodes.subList(from + 1, nodes.size())), Row::new);
      }
      row = row.next;
    }
  }

  private static void rotate(double[] kept, double[] residual, int from) {
    double length = Math.hypot(kept[0], residual[from]);
    double cos = kept[0] / length;
    double sin = residual[from] / length;
    for (int j = 0; j < kept.length; j++) {
      double old = kept[j];
      kept[j] = cos * old + sin * residual[from + j];
      residual[from + j] = cos * residual[from + j] - sin * old;
    }
  }

  List<SumOfSquares> finish() {
    setAside();
    return List.copyOf(sums);
  }

  private void setAside() {
    rows.values().stream()
        .filter(row -> row.kept != null)
        .sorted(Comparator.comparingInt(row -> row.key.nodes.size()))
        .collect(
            Collectors.groupingBy(row -> row.key.multiplier, TreeMap::new, Collectors.toList()))
        .forEach(
            (multiplier, group) ->
                sums.add(
                    new SumOfSquares(
                        multiplier,
                        group.stream().map(row -> requireNonNull(row.kept)).toList(),
                        group.stream().map(row -> row.key.nodes).toList())));
    rows.clear();
  }
}
