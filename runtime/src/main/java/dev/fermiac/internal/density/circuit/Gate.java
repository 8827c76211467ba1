package dev.fermiac.internal.density.circuit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value that a circuit computes: an operation on two operands, or else a sum of pairs'
 * products.
 */
final class Gate {
  final int node;

  /** The kind of its node, which is the same for all sums of products. */
  final int kind;

  final @Nullable Operation operation;

  /** Each is null where the operand is the constant at the same place. */
  @Nullable Gate[] operands;

  double[] constants;

  /** The gates that read this one, once for each time. */
  final List<Gate> readers = new ArrayList<>(2);

  /** What the value counts for in the total. */
  double weight;

  /** Whether it is needed outside the circuit. */
  boolean exposed;

  int depth;
  long signature;

  /** The operands that are not yet scheduled. */
  int waiting;

  /** Where it is in the pool. */
  int address;

  /** The wide step that computes it, if one does. */
  @Nullable ColumnGates step;

  Gate(int node, int kind, @Nullable Operation operation, int arity) {
    this.node = node;
    this.kind = kind;
    this.operation = operation;
    operands = new Gate[arity];
    constants = new double[arity];
  }

  int depthOfPair(int at) {
    Gate first = operands[at];
    Gate second = operands[at + 1];
    return Math.max(first == null ? 0 : first.depth, second == null ? 0 : second.depth);
  }

  /** Works out the depth, once the operands have theirs. */
  Gate measured() {
    for (int at = 0; at < operands.length; at += 2) {
      depth = Math.max(depth, depthOfPair(at) + 1);
    }
    return this;
  }

  void joinReaders() {
    for (Gate operand : operands) {
      if (operand != null) {
        operand.readers.add(this);
        waiting++;
      }
    }
  }

  static long mix(long hash, long more) {
    long mixed = (hash ^ (hash >>> 29) ^ Long.rotateLeft(more, 17)) * 0x9e3779b97f4a7c15L + more;
    return (mixed ^ (mixed >>> 32)) * 0xd1342543de82ef95L;
  }
}
