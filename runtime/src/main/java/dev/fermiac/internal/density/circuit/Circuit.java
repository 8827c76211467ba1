package dev.fermiac.internal.density.circuit;

import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.math.column.Loops;
import java.util.Arrays;
import java.util.stream.Stream;

/** Computes a weighted sum of gates, and its derivatives in the values that it imports. */
final class Circuit {
  private final GateGroup[] steps;

  /** Where each of the first values of the pool comes from. */
  final int[] imports;

  /** The addresses of the values that other circuits import. */
  final int[] exports;

  final int[] watched;

  /** The gates outside wide steps that count toward the total, and for how much. */
  private final int[] summands;

  private final double[] weights;
  private final double[] constants;
  final int gates;
  final int pages;

  /** The ranges of the pool that no wide step looks after, as pairs of a start and an end. */
  private final int[] narrow;

  Circuit(
      GateGroup[] steps,
      int[] imports,
      int[] exports,
      int[] watched,
      int[] summands,
      double[] weights,
      double[] constants,
      int gates,
      int pages) {
    this.steps = steps;
    this.imports = imports;
    this.exports = exports;
    this.watched = watched;
    this.summands = summands;
    this.weights = weights;
    this.constants = constants;
    this.gates = gates;
    this.pages = pages;
    IntList ranges = IntList.of(new int[] {0});
    wideSteps()
        .forEach(
            wide -> {
              ranges.add(wide.address);
              ranges.add(wide.address + wide.width);
            });
    ranges.add(pool());
    narrow = ranges.toArray();
  }

  private Stream<ColumnGates> wideSteps() {
    return Arrays.stream(steps).filter(ColumnGates.class::isInstance).map(ColumnGates.class::cast);
  }

  int pool() {
    return gates + constants.length;
  }

  int width() {
    return wideSteps().mapToInt(wide -> wide.width).max().orElse(0);
  }

  double forward(Workspace room, double[] from) {
    Loops.gather(from, imports, room.values);
    System.arraycopy(constants, 0, room.values, gates, constants.length);
    for (int k = 0; k < narrow.length; k += 2) {
      Arrays.fill(room.adjoints, narrow[k], narrow[k + 1], 0);
    }
    double total = 0;
    for (GateGroup step : steps) {
      total += step.forward(room);
    }
    for (int k = 0; k < summands.length; k++) {
      total += weights[k] * room.values[summands[k]];
      room.adjoints[summands[k]] = weights[k];
    }
    return total;
  }

  /** Adds the derivatives to the adjoints of the values that were imported. */
  void backward(Workspace room, double[] adjoints) {
    for (int k = steps.length - 1; k >= 0; k--) {
      steps[k].backward(room);
    }
    Loops.scatter(room.adjoints, 1, imports, adjoints);
  }
}
