package dev.fermiac.internal.density.circuit;

import dev.fermiac.internal.math.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a formula, each after its operands. Equal nodes are stored once, except for linear
 * ones, which stay apart so that each can be merged into the sum that uses it.
 */
final class Trace {
  static final int CONSTANT = 0;
  static final int INPUT = 1;
  static final int SUM = 2;

  /** A node times the constant that is its first operand. */
  static final int MULTIPLE = 3;

  static final int PRODUCT = 4;
  private static final int FIRST_OPERATION = 5;

  /** Bounds the memory that compiling takes. */
  static final int MOST_NODES = 1 << 21;

  private int[] kinds = new int[256];
  private int[] firsts = new int[256];
  private int[] seconds = new int[256];
  private int[] originals = new int[256];
  private int[] uses = new int[256];
  private int[] table = new int[512];
  private int size = 1;
  private final List<Operation> operations = new ArrayList<>();
  private final Map<Operation, Integer> numbers = new HashMap<>();

  /** The nodes whose sum is the formula. */
  final IntList summands = new IntList();

  /** The bounds that are already required of a node. */
  final NavigableMap<Integer, Operations.Within> required = new TreeMap<>();

  int size() {
    return size;
  }

  int kind(int node) {
    return kinds[node];
  }

  int first(int node) {
    return firsts[node];
  }

  int second(int node) {
    return seconds[node];
  }

  /** Returns how often a node has been an operand or a summand, which is never too few. */
  int uses(int node) {
    return uses[node];
  }

  /** Returns the first node that was equal to this one. */
  int original(int node) {
    return originals[node];
  }

  double value(int constant) {
    return Double.longBitsToDouble(
        (long) firsts[constant] << 32 | Integer.toUnsignedLong(seconds[constant]));
  }

  /** Returns null unless a node is an operation. */
  @Nullable Operation operation(int node) {
    return kinds[node] < FIRST_OPERATION ? null : operations.get(kinds[node] - FIRST_OPERATION);
  }

  int constant(double value) {
    long bits = Double.doubleToLongBits(value);
    return node(CONSTANT, (int) (bits >>> 32), (int) bits);
  }

  int node(Operation operation, int first, int second) {
    int number = numbers.computeIfAbsent(operation, each -> operations.size());
    if (number == operations.size()) {
      operations.add(operation);
    }
    return node(FIRST_OPERATION + number, first, second);
  }

  int node(int kind, int first, int second) {
    if (size == kinds.length) {
      grow();
    }
    boolean linear = kind == SUM || kind == MULTIPLE;
    kinds[size] = kind;
    firsts[size] = kind < PRODUCT ? first : originals[first];
    seconds[size] = kind < PRODUCT ? second : originals[second];
    int place = find(size);
    if (table[place] == 0) {
      table[place] = size;
    } else if (!linear) {
      return table[place];
    }
    originals[size] = table[place];
    uses[size] = 0;
    if (kind > INPUT) {
      uses[firsts[size]]++;
      uses[seconds[size]]++;
    }
    return size++;
  }

  void addSummand(int node) {
    uses[node]++;
    summands.add(node);
  }

  private long operands(int node) {
    boolean leaf = kinds[node] <= INPUT;
    return (long) (leaf ? firsts[node] : originals[firsts[node]]) << 32
        | Integer.toUnsignedLong(leaf ? seconds[node] : originals[seconds[node]]);
  }

  /** Returns the place in the table of an equal node, or the empty one where it belongs. */
  private int find(int node) {
    long operands = operands(node);
    int place = (int) (Gate.mix(operands, kinds[node]) >>> 40) & (table.length - 1);
    while (table[place] != 0
        && (kinds[table[place]] != kinds[node] || operands(table[place]) != operands)) {
      place = (place + 1) & (table.length - 1);
    }
    return place;
  }

  private void grow() {
    if (size >= MOST_NODES) {
      throw new UnsupportedOperationException("too long a formula");
    }
    kinds = Arrays.copyOf(kinds, 2 * size);
    firsts = Arrays.copyOf(firsts, 2 * size);
    seconds = Arrays.copyOf(seconds, 2 * size);
    originals = Arrays.copyOf(originals, 2 * size);
    uses = Arrays.copyOf(uses, 2 * size);
    table = new int[4 * size];
    for (int node = 1; node < size; node++) {
      if (originals[node] == node) {
        table[find(node)] = node;
      }
    }
  }

  /** Forgets the nodes from this one on. Going backwards leaves the table as if they never were. */
  void truncate(int end) {
    while (size > end) {
      if (originals[--size] == size) {
        table[find(size)] = 0;
      }
    }
    required.tailMap(end).clear();
  }
}
