package dev.fermiac.internal.density.circuit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Batches independent gates of one kind, by agenda-based scheduling (Neubig, Goldberg and Dyer,
 * 2017). The kind whose gates lie shallowest on average goes first, so that a recursion finishes
 * before the work that hangs off its steps begins.
 */
final class GateSchedule {
  /** How far down its operands a gate must be like another. */
  private static final int ROUNDS = 3;

  /** Gates are alike only if they agree on any operand with this many readers. */
  private static final int WIDELY_READ = 48;

  private static final class Kind {
    final int number;
    final List<Gate> ready = new ArrayList<>();
    double depths;
    int count;

    Kind(int number) {
      this.number = number;
    }
  }

  private final Map<Long, Kind> kinds = new HashMap<>();
  private final Queue<Kind> queue =
      new PriorityQueue<>(
          Comparator.<Kind>comparingDouble(kind -> kind.depths / kind.count)
              .thenComparingInt(kind -> kind.number));

  private GateSchedule() {}

  /** Takes gates that each come after their operands, and leaves out the imported ones. */
  static List<List<Gate>> of(List<Gate> gates) {
    sign(gates);
    return new GateSchedule().order(gates);
  }

  private static void sign(List<Gate> gates) {
    gates.forEach(gate -> gate.signature = gate.kind);
    for (int round = 0; round < ROUNDS; round++) {
      // Backwards, so that each reads its operands' signatures of the round before.
      for (int k = gates.size() - 1; k >= 0; k--) {
        Gate gate = gates.get(k);
        long signature = gate.kind;
        for (Gate operand : gate.operands) {
          signature =
              Gate.mix(
                  signature,
                  operand == null
                      ? -1
                      : operand.readers.size() >= WIDELY_READ
                          ? -2 - operand.node
                          : operand.signature);
        }
        gate.signature = signature;
      }
    }
  }

  private List<List<Gate>> order(List<Gate> gates) {
    for (Gate gate : gates) {

      Kind kind = kinds.computeIfAbsent(gate.signature, each -> new Kind(kinds.size()));
      kind.depths += gate.depth;
      kind.count++;
    }
    gates.stream().filter(gate -> gate.waiting == 0).forEach(this::offer);
    List<List<Gate>> groups = new ArrayList<>();
    while (!queue.isEmpty()) {
      List<Gate> ready = queue.remove().ready;
      ready.sort(Comparator.comparingInt(gate -> gate.node));
      List<Gate> group = List.copyOf(ready);
      ready.clear();
      for (int from = 0;
          from < group.size() && group.get(0).kind != Trace.INPUT;
          from += Workspace.WIDEST) {
        groups.add(group.subList(from, Math.min(group.size(), from + Workspace.WIDEST)));
      }
      for (Gate gate : group) {
        for (Gate reader : gate.readers) {
          if (--reader.waiting == 0) {
            offer(reader);
          }
        }
      }
    }
    return groups;
  }

  private void offer(Gate gate) {
    Kind kind = requireNonNull(kinds.get(gate.signature));
    if (kind.ready.isEmpty()) {
      queue.add(kind);
    }
    kind.ready.add(gate);
  }
}
