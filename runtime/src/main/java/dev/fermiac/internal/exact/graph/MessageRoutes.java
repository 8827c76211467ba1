package dev.fermiac.internal.exact.graph;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Sends messages by way of a smaller clique where one will do. A message costs a pass over the
 * table that takes it, so a large clique with many small children would spend its time on them.
 */
final class MessageRoutes {
  /** The siblings considered for each message, which keeps a hub's cost linear. */
  private static final int MOST_HOSTS = 16;

  private MessageRoutes() {}

  /**
   * Returns each variable's children, after moving some under a sibling that is collected later.
   */
  static int[][] shorten(
      int[][] childrenOf, int[][] separators, int[] position, int[] cardinalities) {
    int n = childrenOf.length;
    double[] sizes = new double[n];
    Arrays.setAll(sizes, v -> cardinalities[v] * Scopes.size(separators[v], cardinalities));
    int[][] parentOf = new int[n][];
    Arrays.fill(parentOf, InverseIndex.NONE);
    int[] hosts = new int[MOST_HOSTS];
    for (int v = 0; v < n; v++) {
      int hostCount = 0;
      for (int child : latestFirst(childrenOf[v], position)) {
        int parent = v;
        for (int h = 0; h < hostCount; h++) {
          if (sizes[hosts[h]] < sizes[parent] && covers(separators[hosts[h]], separators[child])) {
            parent = hosts[h];
          }
        }
        parentOf[child] = new int[] {parent};
        if (hostCount < MOST_HOSTS && 2 * sizes[child] <= sizes[parent]) {
          hosts[hostCount++] = child;
        }
      }
    }
    return InverseIndex.invert(n, n, v -> parentOf[v]);
  }

  private static int[] latestFirst(int[] variables, int[] position) {
    if (variables.length < 2) {
      return variables;
    }
    return Arrays.stream(variables)
        .boxed()
        .sorted(Comparator.comparingInt(v -> -position[v]))
        .mapToInt(v -> v)
        .toArray();
  }

  private static boolean covers(int[] scope, int[] part) {
    return Scopes.union(scope, part).length == scope.length;
  }
}
