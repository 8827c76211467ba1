package dev.fermiac.internal.density.circuit;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.math.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays gates out in a workspace, and makes the steps that compute them. */
final class Assembler {
  /** Fewer gates than this are not worth the start of a vector loop. */
  private static final int NARROWEST = 12;

  private final List<GateGroup> steps = new ArrayList<>();
  private final List<Gate> narrow = new ArrayList<>();

  private final List<Double> constants = new ArrayList<>();

  private int addresses;
  private int pages;

  private Assembler() {}

  /**
   * Compiles a weighted sum of nodes. The exported and the watched ones are left in the pool too.
   */
  static Circuit assemble(
      Trace trace,
      Map<Integer, Double> weights,
      int[] exported,
      int[] watched,
      IntPredicate imported) {
    Gates gates = new Gates(trace, imported);
    weights.forEach((node, weight) -> gates.of(node).weight += weight);
    IntStream.concat(Arrays.stream(exported), Arrays.stream(watched))
        .forEach(node -> gates.of(node).exposed = true);
    List<Gate> all = gates.all();
    Assembler assembler = new Assembler();
    int[] imports = assembler.lay(all);
    List<Gate> weighted =
        all.stream().filter(gate -> gate.weight != 0 && gate.step == null).toList();
    return new Circuit(
        assembler.steps.toArray(GateGroup[]::new),
        imports,
        Arrays.stream(exported).map(node -> gates.of(node).address).toArray(),
        Arrays.stream(watched).map(node -> gates.of(node).address).toArray(),
        weighted.stream().mapToInt(gate -> gate.address).toArray(),
        weighted.stream().mapToDouble(gate -> gate.weight).toArray(),
        assembler.constants.stream().mapToDouble(each -> each).toArray(),
        assembler.addresses,
        assembler.pages);
  }

  /** The pool holds the imports, then the gates, and then the constants. Returns the imports. */
  private int[] lay(List<Gate> all) {
    List<Gate> imports = all.stream().filter(gate -> gate.kind == Trace.INPUT).toList();
    List<List<Gate>> groups = GateSchedule.of(all);
    Stream.concat(imports.stream(), groups.stream().flatMap(List::stream))
        .forEach(gate -> gate.address = addresses++);
    for (List<Gate> group : groups) {
      if (group.size() < NARROWEST) {
        narrow.addAll(group);
      } else {
        addNarrow();
        addWide(group);
      }
    }
    addNarrow();
    return imports.stream().mapToInt(gate -> gate.node).toArray();
  }

  /** Equal constants get their own addresses, or their unused adjoints would wait on each other. */
  private int constant(double value) {
    constants.add(value);
    return addresses + constants.size() - 1;
  }

  private int pooled(Gate gate, int position) {
    Gate operand = gate.operands[position];
    if (operand == null) {
      return constant(gate.constants[position]);
    }
    if (operand.step != null) {
      operand.step.pooled = true;
    }
    return operand.address;
  }

  private void addNarrow() {
    if (narrow.isEmpty()) {
      return;
    }
    List<@Nullable Operation> operations = new ArrayList<>();
    IntList code = new IntList();
    for (Gate gate : narrow) {
      // A sum starts from its first term where that is a constant or a plain value.
      boolean started =
          gate.operation == null
              && gate.operands.length > 2
              && gate.operands[0] == null
              && gate.constants[0] == 1;
      boolean passes = gate.operation != null && !gate.operation.flat();
      int addend = started ? pooled(gate, 1) : passes ? gate.address : constant(0);
      for (int at = started ? 2 : 0; at < gate.operands.length; at += 2) {
        operations.add(gate.operation);
        IntStream.of(gate.address, pooled(gate, at), pooled(gate, at + 1), addend)
            .forEach(code::add);
        addend = gate.address;
      }
    }
    steps.add(new ScalarGates(operations.toArray(new Operation[0]), code.toArray()));
    narrow.clear();
  }

  private void addWide(List<Gate> group) {
    Gate first = group.get(0);
    Operand[] operands = new Operand[first.operands.length];
    Arrays.setAll(operands, position -> operand(group, position));
    double[] weights = group.stream().mapToDouble(gate -> gate.weight).toArray();
    boolean exposed = group.stream().anyMatch(gate -> gate.exposed);
    boolean summed =
        !exposed
            && group.stream()
                .allMatch(gate -> gate.readers.isEmpty() && gate.weight == first.weight);
    ColumnGates.Place place =
        new ColumnGates.Place(
            group.size(),
            first.address,
            pages,
            Arrays.stream(weights).allMatch(weight -> weight == 0) ? null : weights);
    ColumnGates step =
        first.operation == null
            ? new ColumnSum(place, operands)
            : new ColumnOperation(place, first.operation, operands[0], operands[1], summed);
    pages += first.operation == null ? 2 : 4;
    step.pooled = exposed;
    group.forEach(gate -> gate.step = step);
    steps.add(step);
  }

  private Operand operand(List<Gate> group, int position) {
    Gate first = group.get(0).operands[position];
    if (first == null) {
      double[] values = group.stream().mapToDouble(gate -> gate.constants[position]).toArray();
      return Arrays.stream(values).allMatch(value -> value == values[0])
          ? new Operand.Shared(constant(values[0]), pages++, true)
          : new Operand.Constants(values);
    }
    int[] from =
        group.stream().mapToInt(gate -> requireNonNull(gate.operands[position]).address).toArray();
    ColumnGates source = first.step;
    if (source != null
        && source.width == from.length
        && IntStream.range(0, from.length).allMatch(i -> from[i] == source.address + i)) {
      return new Operand.Aligned(source.page);
    }
    group.forEach(gate -> pooled(gate, position));
    if (IntStream.range(0, from.length).allMatch(i -> from[i] == from[0] + i)) {
      return new Operand.Slice(from[0], pages++);
    }
    return Arrays.stream(from).allMatch(address -> address == from[0])
        ? new Operand.Shared(from[0], pages++, false)
        : new Operand.Gathered(from, pages++);
  }
}
