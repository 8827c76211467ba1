package dev.fermiac.internal.exact.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Answers by listing every joint state. It shares no code with the engines. */
final class Enumeration {
  /** The joint states that agree with the evidence. */
  final List<int[]> states = new ArrayList<>();

  final double logEvidence;
  final double bestLogJoint;
  private final FactorGraph graph;
  private final double[] logJoints;

  Enumeration(FactorGraph graph, int[] evidence) {
    this.graph = graph;
    list(evidence.clone(), 0);
    logJoints = states.stream().mapToDouble(this::logJoint).toArray();
    logEvidence = logSum(logJoints);
    bestLogJoint = Arrays.stream(logJoints).max().orElseThrow();
  }

  private void list(int[] state, int v) {
    if (v == state.length) {
      states.add(state.clone());
    } else if (state[v] >= 0) {
      list(state, v + 1);
    } else {
      for (state[v] = 0; state[v] < graph.cardinalities()[v]; state[v]++) {
        list(state, v + 1);
      }
      state[v] = -1;
    }
  }

  boolean isPossible() {
    return logEvidence > Double.NEGATIVE_INFINITY;
  }

  double logJoint(int[] state) {
    return logJoint(graph, state);
  }

  static double logJoint(FactorGraph graph, int[] state) {
    double sum = 0;
    for (Factor factor : graph.factors()) {
      sum += factor.logValues()[entry(graph, factor.scope(), state)];
    }
    return sum;
  }

  double[] marginal(int... scope) {
    int size = Arrays.stream(scope).reduce(1, (product, v) -> product * graph.cardinalities()[v]);
    double[] marginal = new double[size];
    for (int i = 0; i < logJoints.length; i++) {
      marginal[entry(graph, scope, states.get(i))] += Math.exp(logJoints[i] - logEvidence);
    }
    return marginal;
  }

  static int entry(FactorGraph graph, int[] scope, int[] state) {
    int entry = 0;
    for (int v : scope) {
      entry = entry * graph.cardinalities()[v] + state[v];
    }
    return entry;
  }

  static double logSum(double[] logs) {
    double most = Arrays.stream(logs).max().orElseThrow();
    return most == Double.NEGATIVE_INFINITY
        ? most
        : most + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - most)).sum());
  }
}
