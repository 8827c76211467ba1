package dev.fermiac.internal.exact.graph;

import java.util.Arrays;

/** The undirected graph that joins two variables when they share a table. */
final class InteractionGraph {
  final int[] cardinalities;

  /** The variables to eliminate. The others have no neighbours. */
  final int[] variables;

  final int[][] neighbours;

  InteractionGraph(int[] cardinalities, int[] variables, int[][] neighbours) {
    this.cardinalities = cardinalities;
    this.variables = variables;
    this.neighbours = neighbours;
  }

  static InteractionGraph of(int[] cardinalities, int[] variables, int[][] scopes) {
    int n = cardinalities.length;
    int[][] tablesOf = InverseIndex.invert(scopes.length, n, f -> scopes[f]);
    int[][] neighbours = new int[n][];
    int[] seenFrom = new int[n];
    Arrays.fill(seenFrom, -1);
    int[] found = new int[n];
    for (int v = 0; v < n; v++) {
      int count = 0;
      seenFrom[v] = v;
      for (int f : tablesOf[v]) {
        for (int other : scopes[f]) {
          if (seenFrom[other] != v) {
            seenFrom[other] = v;
            found[count++] = other;
          }
        }
      }
      neighbours[v] = Arrays.copyOf(found, count);
    }
    return new InteractionGraph(cardinalities, variables, neighbours);
  }

  long edges() {
    long ends = 0;
    for (int v : variables) {
      ends += neighbours[v].length;
    }
    return ends / 2;
  }

  /** Returns the graph among some of the variables, renumbered by their place in the list. */
  InteractionGraph among(int[] some) {
    int[] place = new int[cardinalities.length];
    Arrays.fill(place, -1);
    int[] renumbered = new int[some.length];
    for (int i = 0; i < some.length; i++) {
      place[some[i]] = i;
      renumbered[i] = i;
    }
    int[][] kept = new int[some.length][];
    Arrays.setAll(
        kept,
        i -> Arrays.stream(neighbours[some[i]]).map(v -> place[v]).filter(v -> v >= 0).toArray());
    return new InteractionGraph(
        Arrays.stream(some).map(v -> cardinalities[v]).toArray(), renumbered, kept);
  }
}
