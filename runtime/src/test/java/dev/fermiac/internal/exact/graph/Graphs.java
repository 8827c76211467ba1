package dev.fermiac.internal.exact.graph;

import dev.fermiac.spi.family.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Seeded graphs for tests. */
final class Graphs {
  private Graphs() {}

  static int[] noEvidence(FactorGraph graph) {
    int[] evidence = new int[graph.cardinalities().length];
    Arrays.fill(evidence, -1);
    return evidence;
  }

  /** Returns the evidence with about a sixth of the other variables observed too. */
  static int[] observeMore(FactorGraph graph, int[] evidence, Rng rng) {
    return IntStream.range(0, evidence.length)
        .map(
            v ->
                evidence[v] < 0 && rng.nextInt(6) == 0
                    ? rng.nextInt(graph.cardinalities()[v])
                    : evidence[v])
        .toArray();
  }

  /**
   * Returns a small graph of conditionals and plain factors, with zeros, empty scopes, variables of
   * one state and variables in no factor.
   */
  static FactorGraph random(Rng rng, double spread) {
    int n = rng.nextInt(9);
    int[] cardinalities = new int[n];
    Arrays.setAll(cardinalities, v -> v == 3 ? 1 + rng.nextInt(12) : 1 + rng.nextInt(3));
    List<Factor> factors = new ArrayList<>();
    for (int v = 0; v < n; v++) {
      if (rng.nextInt(3) > 0) {
        int[] scope = Scopes.with(someOf(v, rng), v);
        double[] logs = logValues((int) Scopes.size(scope, cardinalities), spread, rng);
        for (int row = 0; row < logs.length; row += cardinalities[v]) {
          logs[row + rng.nextInt(cardinalities[v])] = 0;
          double sum = Enumeration.logSum(Arrays.copyOfRange(logs, row, row + cardinalities[v]));
          for (int s = 0; s < cardinalities[v]; s++) {
            logs[row + s] -= sum;
          }
        }
        factors.add(new Factor(scope, logs, v));
      }
    }
    for (int extra = rng.nextInt(n + 2); extra > 0; extra--) {
      int[] scope = someOf(n, rng);
      factors.add(
          new Factor(scope, logValues((int) Scopes.size(scope, cardinalities), spread, rng), -1));
    }
    return new FactorGraph(cardinalities, factors);
  }

  /** Adds a factor to two thirds of all pairs, so that small tables cannot be exact. */
  static FactorGraph tangle(FactorGraph graph, Rng rng, double spread) {
    int[] cardinalities = graph.cardinalities();
    List<Factor> factors = new ArrayList<>(graph.factors());
    for (int a = 0; a < cardinalities.length; a++) {
      for (int b = 0; b < a; b++) {
        if (rng.nextInt(3) > 0) {
          double[] logs = logValues(cardinalities[a] * cardinalities[b], spread, rng);
          factors.add(new Factor(new int[] {a, b}, logs, -1));
        }
      }
    }
    return new FactorGraph(cardinalities, factors);
  }

  private static int[] someOf(int n, Rng rng) {
    return IntStream.range(0, n == 0 ? 0 : rng.nextInt(5))
        .map(i -> rng.nextInt(n))
        .distinct()
        .toArray();
  }

  static double[] logValues(int size, double spread, Rng rng) {
    double[] logs = new double[size];
    Arrays.setAll(
        logs, i -> rng.nextInt(10) == 0 ? Double.NEGATIVE_INFINITY : spread * rng.normal());
    return logs;
  }

  /** Returns an Ising spin glass; a height of 1 makes a chain. */
  static FactorGraph grid(int width, int height, double coupling) {
    Rng rng = new Rng(width, height);
    List<Factor> factors = new ArrayList<>();
    for (int v = 0; v < width * height; v++) {
      factors.add(new Factor(new int[] {v}, new double[] {0, rng.normal() / 2}, -1));
      if (v % width > 0) {
        factors.add(bond(v - 1, v, coupling * rng.normal()));
      }
      if (v >= width) {
        factors.add(bond(v - width, v, coupling * rng.normal()));
      }
    }
    return binary(width * height, factors);
  }

  static Factor bond(int a, int b, double strength) {
    return new Factor(
        new int[] {a, b}, new double[] {strength, -strength, -strength, strength}, -1);
  }

  /**
   * Returns variable 0, with a prior of 0.3 and 0.7, and children that copy it 999 times in 1000.
   */
  static FactorGraph hub(int children) {
    double right = Math.log(0.999);
    double wrong = Math.log(0.001);
    List<Factor> factors = new ArrayList<>();
    factors.add(new Factor(new int[] {0}, new double[] {Math.log(0.3), Math.log(0.7)}, 0));
    for (int v = 1; v <= children; v++) {
      factors.add(new Factor(new int[] {0, v}, new double[] {right, wrong, wrong, right}, v));
    }
    return binary(children + 1, factors);
  }

  static FactorGraph binary(int variables, List<Factor> factors) {
    int[] cardinalities = new int[variables];
    Arrays.fill(cardinalities, 2);
    return new FactorGraph(cardinalities, factors);
  }
}
