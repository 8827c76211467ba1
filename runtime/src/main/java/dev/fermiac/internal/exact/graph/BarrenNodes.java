package dev.fermiac.internal.exact.graph;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the conditionals that sum to 1 whatever the rest does, because nothing observed or weighted
 * lies below them. They can be drawn last, as they stand, and need no elimination.
 */
final class BarrenNodes {
  private BarrenNodes() {}

  /** Returns the barren factors, each before those of its parents. */
  static int[] factors(ConditionedGraph model) {
    List<Factor> factors = model.graph.factors();
    int n = model.cardinalities.length;
    int[] uses = new int[n];
    // The exclusive or of the factors that use a variable names the last one left.
    int[] users = new int[n];
    for (int f = 0; f < factors.size(); f++) {
      for (int v : model.scopes[f]) {
        uses[v]++;
        users[v] ^= f;
      }
    }
    int[] barren = new int[n];
    int count = 0;
    for (int v = 0; v < n; v++) {
      if (uses[v] == 1 && factors.get(users[v]).child() == v) {
        barren[count++] = users[v];
      }
    }
    for (int i = 0; i < count; i++) {
      for (int v : model.scopes[barren[i]]) {
        users[v] ^= barren[i];
        if (--uses[v] == 1 && factors.get(users[v]).child() == v) {
          barren[count++] = users[v];
        }
      }
    }
    return Arrays.copyOf(barren, count);
  }
}
