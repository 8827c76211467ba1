package dev.fermiac.internal.density.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Turns the nodes that some results need into gates, and merges arithmetic on the way. */
final class Gates {
  private static final int MUCH_LATER = 6;

  private final Trace trace;
  private final IntPredicate imported;
  private final Map<Integer, Gate> byNode = new HashMap<>();
  private final Deque<Runnable> unconnected = new ArrayDeque<>();

  Gates(Trace trace, IntPredicate imported) {
    this.trace = trace;
    this.imported = imported;
  }

  /** Returns a node's gate, whose operands are set by {@link #all}. */
  Gate of(int node) {
    return byNode.computeIfAbsent(node, this::create);
  }

  /** Returns all gates, each after its operands. An imported one has none. */
  List<Gate> all() {
    while (!unconnected.isEmpty()) {
      unconnected.pop().run();
    }
    List<Gate> all = new ArrayList<>();
    for (Gate gate :
        byNode.values().stream().sorted(Comparator.comparingInt(each -> each.node)).toList()) {
      Gate rest = splitRecursion(gate);
      if (rest != null) {
        all.add(rest.measured());
      }
      all.add(gate.measured());
    }
    all.forEach(Gate::joinReaders);
    return all;
  }

  /**
   * Where one term of a sum comes much later than the others, as in a recursion, moves the others
   * to a gate that need not wait for it, and returns that.
   */
  private static @Nullable Gate splitRecursion(Gate gate) {
    int arity = gate.operands.length;
    if (arity <= 4) {
      return null;
    }
    int deepest = 0;
    for (int at = 2; at < arity; at += 2) {
      deepest = gate.depthOfPair(at) > gate.depthOfPair(deepest) ? at : deepest;
    }
    for (int at = 0; at < arity; at += 2) {
      if (at != deepest && gate.depthOfPair(at) + MUCH_LATER > gate.depthOfPair(deepest)) {
        return null;
      }
    }
    Gate rest = new Gate(gate.node, Trace.SUM, null, arity - 2);
    for (int at = 0; at < arity - 2; at++) {
      rest.operands[at] = gate.operands[at < deepest ? at : at + 2];
      rest.constants[at] = gate.constants[at < deepest ? at : at + 2];
    }
    gate.operands = new Gate[] {null, rest, gate.operands[deepest], gate.operands[deepest + 1]};
    gate.constants = new double[] {1, 0, gate.constants[deepest], gate.constants[deepest + 1]};
    return rest;
  }

  private Gate create(int node) {
    Operation operation = trace.operation(node);
    if (trace.kind(node) != Trace.CONSTANT && imported.test(node)) {
      return new Gate(node, Trace.INPUT, null, 0);
    }
    if (operation != null) {
      Gate gate = new Gate(node, trace.kind(node), operation, 2);
      unconnected.push(() -> connectBoth(gate, 0, node));
      return gate;
    }
    LinearCombination form = LinearCombination.of(trace, node, true);

    boolean offset = form.offset != 0 || trace.kind(node) == Trace.CONSTANT;
    Gate gate =
        new Gate(
            node,
            Trace.SUM,
            null,
            2 * ((offset ? 1 : 0) + form.multiples.size() + form.products.size()));
    if (offset) {
      gate.constants[0] = 1;
      gate.constants[1] = form.offset;
    }
    unconnected.push(() -> connectSum(gate, offset ? 2 : 0, form));
    return gate;
  }

  private void connectSum(Gate gate, int at, LinearCombination form) {
    for (Map.Entry<Integer, Double> multiple : form.multiples.entrySet()) {
      gate.constants[at++] = multiple.getValue();
      connect(gate, at++, multiple.getKey());
    }
    for (int k = 0; k < form.products.size(); k++) {
      connectBoth(gate, at + 2 * k, form.products.get(k));
    }
  }

  private void connectBoth(Gate gate, int at, int node) {
    connect(gate, at, trace.first(node));
    connect(gate, at + 1, trace.second(node));
  }

  private void connect(Gate gate, int at, int node) {
    if (trace.kind(node) == Trace.CONSTANT) {
      gate.constants[at] = trace.value(node);
    } else {
      gate.operands[at] = of(node);
    }
  }
}
