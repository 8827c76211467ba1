package dev.fermiac.internal.exact.graph;

/** An elimination order, built one variable at a time, and the table entries that it needs. */
final class EliminationOrder {
  final int[] variables;
  private int length;
  private double largest;
  private double total;

  EliminationOrder(int count) {
    variables = new int[count];
  }

  /** Eliminates a variable, which takes a table over it and a message without it. */
  void append(int variable, double tableEntries, int cardinality) {
    variables[length++] = variable;
    largest = Math.max(largest, tableEntries);
    total += tableEntries + tableEntries / cardinality;
  }

  boolean isComplete() {
    return length == variables.length;
  }

  double largest() {
    return largest;
  }

  double total() {
    return total;
  }

  /** Returns when each variable is eliminated; 0 for one that is not in the order. */
  int[] positions(int variableCount) {
    int[] position = new int[variableCount];
    for (int i = 0; i < variables.length; i++) {
      position[variables[i]] = i;
    }
    return position;
  }
}
