package dev.fermiac.internal.exact.graph;

import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;

/**
 * One greedy elimination. The fill of each variable (the weight of the pairs of its neighbours that
 * are not yet joined) is updated edge by edge and never recounted, so a hub costs only its degree.
 */
final class GreedyElimination {
  /** What to keep small at each step. */
  enum Rule {
    FILL,
    WEIGHTED_FILL,
    TABLE_SIZE
  }

  /** The work allowed for learning how large the tables get, once they are too large. */
  private static final long WORK_PAST_LIMIT = 2_000_000;

  private final InteractionGraph graph;
  private final Rule rule;
  private final EdgeSet edges;
  private final VariableHeap heap;

  /** Lists may still hold eliminated variables, until {@link #compact} next sees them. */
  private final int[][] neighbours;

  private final int[] listed;
  private final int[] degree;
  private final boolean[] eliminated;
  private final double[] fill;
  private final double[] neighbourWeight;
  private final double[] logCardinality;
  private final double[] logSize;
  private final double[] noise;
  private final boolean[] isStale;
  private final int[] stale;
  private int staleCount;
  private long work;
  private boolean filled;

  /** Each variable's score is inflated by its own random share, of at most {@code jitter}. */
  GreedyElimination(InteractionGraph graph, Rule rule, double jitter, Rng rng) {
    this.graph = graph;
    this.rule = rule;
    int n = graph.cardinalities.length;
    edges = new EdgeSet(graph.edges());
    heap = new VariableHeap(n);
    neighbours = new int[n][];
    Arrays.fill(neighbours, InverseIndex.NONE);
    listed = new int[n];
    degree = new int[n];
    eliminated = new boolean[n];
    fill = new double[n];
    neighbourWeight = new double[n];
    logCardinality = new double[n];
    logSize = new double[n];
    noise = new double[n];
    isStale = new boolean[n];
    stale = new int[n];
    for (int v : graph.variables) {
      neighbours[v] = new int[graph.neighbours[v].length + 2];
      logCardinality[v] = StrictMath.log(graph.cardinalities[v]);
      logSize[v] = logCardinality[v];
      noise[v] = 1 + jitter * rng.uniform();
      touch(v);
    }
    for (int v : graph.variables) {
      for (int other : graph.neighbours[v]) {
        if (other < v) {
          join(v, other);
        }
      }
    }
  }

  /**
   * Returns the order, left incomplete if its total passes {@code totalToBeat}. Some time after a
   * table passes {@code tableLimit}, the rest is left to a sweep.
   */
  EliminationOrder run(double tableLimit, double totalToBeat) {
    EliminationOrder order = new EliminationOrder(graph.variables.length);
    long deadline = Long.MAX_VALUE;
    while (!order.isComplete() && order.total() <= totalToBeat) {
      Interrupts.check();
      if (work > deadline) {
        CuthillMcKeeOrder.finish(order, remainder());
        break;
      }
      rescore();
      eliminate(heap.takeLeast(), order);
      if (order.largest() > tableLimit) {
        deadline = Math.min(deadline, work + WORK_PAST_LIMIT);
      }
    }
    return order;
  }

  /** Returns a count of elementary steps: a clock that gives the same plan on every machine. */
  long work() {
    return work;
  }

  /** Returns whether any edge was added. If none was, no order has smaller cliques. */
  boolean filled() {
    return filled;
  }

  private void eliminate(int v, EliminationOrder order) {
    compact(v);
    int[] clique = neighbours[v];
    double entries = graph.cardinalities[v];
    for (int i = 0; i < degree[v]; i++) {
      entries *= graph.cardinalities[clique[i]];
      work += i;
      for (int j = 0; j < i; j++) {
        if (!edges.contains(clique[i], clique[j])) {
          join(clique[i], clique[j]);
          filled = true;
        }
      }
    }
    eliminated[v] = true;
    for (int i = 0; i < degree[v]; i++) {
      int other = clique[i];
      neighbourWeight[other] -= weight(v);
      double outsideClique = neighbourWeight[other] - (neighbourWeight[v] - weight(other));
      fill[other] -= weight(v) * outsideClique;
      logSize[other] -= logCardinality[v];
      degree[other]--;
      touch(other);
    }
    order.append(v, entries, graph.cardinalities[v]);
  }

  private void join(int a, int b) {
    int fewer = degree[a] <= degree[b] ? a : b;
    int more = a + b - fewer;
    compact(fewer);
    double shared = 0;
    for (int i = 0; i < degree[fewer]; i++) {
      int third = neighbours[fewer][i];
      if (edges.contains(third, more)) {
        shared += weight(third);
        fill[third] -= weight(a) * weight(b);
        touch(third);
      }
    }
    work += degree[fewer] + 4;
    edges.add(a, b);
    attach(a, b, shared);
    attach(b, a, shared);
  }

  private void attach(int v, int other, double sharedWeight) {
    fill[v] += weight(other) * (neighbourWeight[v] - sharedWeight);
    neighbourWeight[v] += weight(other);
    logSize[v] += logCardinality[other];
    if (listed[v] == neighbours[v].length) {
      neighbours[v] = Arrays.copyOf(neighbours[v], 2 * listed[v]);
    }
    neighbours[v][listed[v]++] = other;
    degree[v]++;
    touch(v);
  }

  private double weight(int v) {
    return rule == Rule.WEIGHTED_FILL ? graph.cardinalities[v] : 1;
  }

  private void compact(int v) {
    if (listed[v] > degree[v]) {
      int[] list = neighbours[v];
      for (int i = 0, kept = 0; kept < degree[v]; i++) {
        if (!eliminated[list[i]]) {
          list[kept++] = list[i];
        }
      }
      listed[v] = degree[v];
    }
  }

  private void touch(int v) {
    if (!isStale[v]) {
      isStale[v] = true;
      stale[staleCount++] = v;
    }
  }

  private void rescore() {
    work += 4L * staleCount;
    while (staleCount > 0) {
      int v = stale[--staleCount];
      isStale[v] = false;
      if (!eliminated[v]) {
        // A variable with no fill is always safe to take; size breaks ties in fill.
        boolean bySize = rule == Rule.TABLE_SIZE && fill[v] > 0;
        heap.put(v, noise[v] * (bySize ? logSize[v] : fill[v] + logSize[v] / 1024));
      }
    }
  }

  private InteractionGraph remainder() {
    int[] left = Arrays.stream(graph.variables).filter(v -> !eliminated[v]).toArray();
    int[][] lists = new int[neighbours.length][];
    Arrays.fill(lists, InverseIndex.NONE);
    for (int v : left) {
      compact(v);
      lists[v] = Arrays.copyOf(neighbours[v], degree[v]);
    }
    return new InteractionGraph(graph.cardinalities, left, lists);
  }
}
