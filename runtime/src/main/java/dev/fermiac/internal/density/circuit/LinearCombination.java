package dev.fermiac.internal.density.circuit;

import dev.fermiac.internal.math.IntList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;

/** A constant, plus multiples of nodes, plus products of two. */
final class LinearCombination {
  double offset;
  final Map<Integer, Double> multiples = new LinkedHashMap<>();
  final IntList products = new IntList();

  private record Part(int node, double coefficient, boolean bare) {}

  /** Opens a node, and the sums and multiples below it that nothing else uses. */
  static LinearCombination of(Trace trace, int node, boolean withProducts) {
    LinearCombination form = new LinearCombination();
    form.add(trace, node, true, withProducts);
    return form;
  }

  void add(int node, double coefficient) {
    multiples.merge(node, coefficient, Double::sum);
  }

  /** A stack, because a sum that a loop made is as deep as it is long. */
  void add(Trace trace, int top, boolean opened, boolean withProducts) {
    Deque<Part> parts = new ArrayDeque<>();
    parts.push(new Part(top, 1, withProducts));
    while (!parts.isEmpty()) {
      Part part = parts.pop();
      int node = part.node;
      int kind = trace.kind(node);
      boolean open = trace.uses(node) <= 1 || (opened && node == top);
      if (kind == Trace.CONSTANT) {
        offset += part.coefficient * trace.value(node);
      } else if (open && kind == Trace.SUM) {
        parts.push(new Part(trace.second(node), part.coefficient, part.bare));
        parts.push(new Part(trace.first(node), part.coefficient, part.bare));
      } else if (open && kind == Trace.MULTIPLE) {
        parts.push(
            new Part(trace.second(node), part.coefficient * trace.value(trace.first(node)), false));
      } else if (open && kind == Trace.PRODUCT && part.bare) {
        products.add(node);
      } else {
        add(trace.original(node), part.coefficient);
      }
    }
  }
}
