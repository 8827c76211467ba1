package dev.fermiac.internal.exact.graph;

/**
 * Eliminates breadth first from a far corner, as Cuthill and McKee order a sparse matrix. It beats
 * the greedy rules on grids, and its cost is known in linear time however wide the graph is: what
 * has been eliminated is connected, so each table spans exactly the queue.
 */
final class CuthillMcKeeOrder {
  private CuthillMcKeeOrder() {}

  static EliminationOrder order(InteractionGraph graph) {
    EliminationOrder order = new EliminationOrder(graph.variables.length);
    finish(order, graph);
    return order;
  }

  /** Appends all the variables of the graph to the order. */
  static void finish(EliminationOrder order, InteractionGraph graph) {
    int[] cardinalities = graph.cardinalities;
    boolean[] scouted = new boolean[cardinalities.length];
    boolean[] queued = new boolean[cardinalities.length];
    int[] queue = new int[graph.variables.length];
    for (int start : graph.variables) {
      if (queued[start]) {
        continue;
      }
      int corner = farthest(graph, start, scouted, queue);
      queue[0] = corner;
      queued[corner] = true;
      double entries = cardinalities[corner];
      for (int head = 0, tail = 1; head < tail; head++) {
        int v = queue[head];
        for (int next : graph.neighbours[v]) {
          if (!queued[next]) {
            queued[next] = true;
            queue[tail++] = next;
            entries *= cardinalities[next];
          }
        }
        order.append(v, entries, cardinalities[v]);
        entries /= cardinalities[v];
      }
    }
  }

  private static int farthest(InteractionGraph graph, int start, boolean[] seen, int[] queue) {
    queue[0] = start;
    seen[start] = true;
    int tail = 1;
    for (int head = 0; head < tail; head++) {
      for (int next : graph.neighbours[queue[head]]) {
        if (!seen[next]) {
          seen[next] = true;
          queue[tail++] = next;
        }
      }
    }
    return queue[tail - 1];
  }
}
