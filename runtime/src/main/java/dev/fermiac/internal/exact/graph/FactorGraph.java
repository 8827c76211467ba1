package dev.fermiac.internal.exact.graph;

import java.util.Arrays;
import java.util.List;

/**
 * A product of factors. It may be disconnected, and a variable may be in no factor.
 *
 * @param cardinalities the number of states of each variable; shared, not copied
 */
@SuppressWarnings("ArrayRecordComponent") // Indexed in inner loops.
public record FactorGraph(int[] cardinalities, List<Factor> factors) {
  public FactorGraph {
    factors = List.copyOf(factors);
    for (int v = 0; v < cardinalities.length; v++) {
      if (cardinalities[v] < 1) {
        throw new IllegalArgumentException(
            "variable " + v + " must have a state, but has " + cardinalities[v]);
      }
    }
    int[] lastSeenIn = new int[cardinalities.length];
    Arrays.fill(lastSeenIn, -1);
    for (int f = 0; f < factors.size(); f++) {
      Factor factor = factors.get(f);
      for (int v : factor.scope()) {
        if (v < 0 || v >= cardinalities.length || lastSeenIn[v] == f) {
          throw new IllegalArgumentException(
              "factor " + f + " has the unknown or repeated variable " + v);
        }
        lastSeenIn[v] = f;
      }
      Scopes.checkLength(f, factor.logValues(), Scopes.size(factor.scope(), cardinalities));
    }
  }
}
