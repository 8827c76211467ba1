package dev.fermiac.processor.network;

import java.util.ArrayList;
import java.util.List;

/** Finds a node that is its own ancestor. */
final class Cycles {
  private Cycles() {}

  /** Searches depth first along parents, on a stack of its own so that long chains fit. */
  static void check(List<Cpt> cpts, Names nodes) throws Refusal {
    int[] path = new int[cpts.size()];
    int[] parentsSeen = new int[cpts.size()];
    boolean[] onPath = new boolean[cpts.size()];
    for (int start = 0; start < cpts.size(); start++) {
      path[0] = start;
      int top = 0;
      while (top >= 0) {
        int node = path[top];
        Cpt cpt = cpts.get(node);
        onPath[node] = parentsSeen[node] < cpt.parents().length();
        if (!onPath[node]) {
          top--;
          continue;
        }
        int parent = cpt.parents().get(parentsSeen[node]++);
        if (onPath[parent]) {
          List<Integer> cycle = new ArrayList<>(List.of(parent));
          do {
            cycle.add(path[top]);
          } while (path[top--] != parent);
          throw refusal(cycle, nodes, cpt.line());
        }
        path[++top] = parent;
      }
    }
  }

  static Refusal refusal(List<Integer> cycle, Names nodes, int line) {
    return new Refusal(
        line,
        "the arcs form a cycle, %s; remove one of them",
        String.join(" -> ", cycle.stream().map(nodes::quoted).toList()));
  }
}
