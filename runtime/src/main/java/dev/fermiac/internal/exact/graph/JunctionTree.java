package dev.fermiac.internal.exact.graph;

import java.util.Arrays;

/**
 * A plan for exact inference: a junction tree with one clique for each variable eliminated (a
 * bucket tree, in Dechter's terms). It holds no tables, and is immutable and safe to share.
 */
public final class JunctionTree {
  /** At 8 bytes an entry, 800 MB: the tables leave room for the model in a heap of 2 GB. */
  public static final long DEFAULT_TABLE_LIMIT = 100_000_000;

  final ConditionedGraph model;
  final EliminationOrder order;

  /** For each free variable, the rest of its clique, in order of elimination. */
  final int[][] separators;

  /** For each free variable, the factors that its clique multiplies in. */
  final int[][] factorsOf;

  /** For each free variable, those whose cliques send it a message. */
  final int[][] childrenOf;

  private final boolean fits;

  /**
   * Plans without allocating a table, however many would be needed.
   *
   * @param baseEvidence holds in every query; its variables take no table space
   * @param tableLimit the most entries that a workspace's cliques and messages may have together
   */
  public static JunctionTree plan(FactorGraph graph, int[] baseEvidence, long tableLimit) {
    if (tableLimit < 1) {
      throw new IllegalArgumentException("the table limit must be positive, was " + tableLimit);
    }
    return new JunctionTree(new ConditionedGraph(graph, baseEvidence), tableLimit);
  }

  private JunctionTree(ConditionedGraph model, long tableLimit) {
    this.model = model;
    order =
        OrderSearch.smallest(
            InteractionGraph.of(model.cardinalities, model.freeVariables(), model.scopes),
            (double) tableLimit);
    fits = order.total() <= tableLimit && order.largest() <= Scopes.LARGEST_TABLE;
    if (!fits) {
      separators = new int[0][];
      factorsOf = separators;
      childrenOf = separators;
      return;
    }
    int n = model.cardinalities.length;
    int[] position = order.positions(n);
    factorsOf = byEarliest(model.scopes, position);
    separators = separators(position);
    childrenOf =
        MessageRoutes.shorten(
            byEarliest(separators, position), separators, position, model.cardinalities);
  }

  private static int[][] byEarliest(int[][] scopes, int[] position) {
    return InverseIndex.invert(
        scopes.length,
        position.length,
        i ->
            scopes[i].length == 0
                ? InverseIndex.NONE
                : new int[] {Scopes.earliest(scopes[i], position)});
  }

  private int[][] separators(int[] position) {
    int[][] result = new int[position.length][];
    Arrays.fill(result, InverseIndex.NONE);
    for (int v : order.variables) {
      for (int f : factorsOf[v]) {
        result[v] = Scopes.union(result[v], model.scopes[f]);
      }
      result[v] = Scopes.sortedWithout(result[v], v, position);
      if (result[v].length > 0) {
        int parent = result[v][0];
        result[parent] = Scopes.union(result[parent], result[v]);
      }
    }
    return result;
  }

  /** Returns whether the tables are within the limit, and none is too long for an array. */
  public boolean fits() {
    return fits;
  }

  /** Returns the entries of the largest table, in the best order found. Infinite past 1e308. */
  public double largestTable() {
    return order.largest();
  }

  /** Returns the entries of all tables: the figure that the limit bounds. Infinite past 1e308. */
  public double totalEntries() {
    return order.total();
  }

  /**
   * Allocates the tables for one thread, and loads the graph's factors as they are now.
   *
   * @throws IllegalStateException unless the plan {@link #fits}
   */
  public ExactWorkspace newWorkspace() {
    if (!fits) {
      throw new IllegalStateException("the plan needs too many table entries: " + totalEntries());
    }
    return new ExactWorkspace(this);
  }
}
