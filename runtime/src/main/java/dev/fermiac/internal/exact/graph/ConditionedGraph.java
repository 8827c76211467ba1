package dev.fermiac.internal.exact.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A graph with its fixed variables taken out of every scope. A variable is fixed if it is observed
 * or has one state, so each that is left at least doubles a table.
 */
final class ConditionedGraph {

  final FactorGraph graph;
  final int[] cardinalities;

  /** The state of each fixed variable, and -1 for a free one. */
  final int[] fixed;

  /** The free variables of each factor. */
  final int[][] scopes;

  ConditionedGraph(FactorGraph graph, int[] evidence) {
    this.graph = graph;
    cardinalities = graph.cardinalities();
    checkEvidence(evidence);
    fixed = new int[evidence.length];
    Arrays.setAll(fixed, v -> cardinalities[v] == 1 ? 0 : evidence[v]);
    scopes = new int[graph.factors().size()][];
    Arrays.setAll(scopes, f -> freePart(graph.factors().get(f).scope()));
  }

  private int[] freePart(int[] scope) {
    for (int variable : scope) {
      if (fixed[variable] >= 0) {
        return Arrays.stream(scope).filter(v -> fixed[v] < 0).toArray();
      }
    }
    return scope;
  }

  int[] freeVariables() {
    return IntStream.range(0, fixed.length).filter(v -> fixed[v] < 0).toArray();
  }

  void checkEvidence(int[] evidence) {
    if (evidence.length != cardinalities.length) {
      throw new IllegalArgumentException(
          "evidence must cover " + cardinalities.length + " variables, not " + evidence.length);
    }
    for (int v = 0; v < evidence.length; v++) {
      if (evidence[v] < -1 || evidence[v] >= cardinalities[v]) {
        throw new IllegalArgumentException("variable " + v + " has no state " + evidence[v]);
      }
    }
  }

  /** Maps a table over a factor's free variables into the factor's whole table. */
  Projection slice(int factor) {
    int[] whole = graph.factors().get(factor).scope();
    return new Projection(
        scopes[factor], whole, Scopes.entry(whole, fixed, cardinalities), cardinalities);
  }

  /** Returns a new table of a factor's log values over its free variables. */
  double[] logValues(int factor) {
    double[] values = new double[(int) Scopes.size(scopes[factor], cardinalities)];
    double[] whole = graph.factors().get(factor).logValues();
    checkValues(factor, whole);
    slice(factor).copy(values, whole);
    return values;
  }

  void checkValues(int factor, double[] logValues) {
    Scopes.checkLength(factor, logValues, graph.factors().get(factor).logValues().length);
    for (int i = 0; i < logValues.length; i++) {
      if (!(Math.abs(logValues[i]) <= Factor.LARGEST_LOG
          || logValues[i] == Double.NEGATIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "factor " + factor + " has the log value " + logValues[i] + " at entry " + i);
      }
    }
  }
}
