package dev.fermiac.internal.density.circuit;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.spi.Tracer;
import dev.fermiac.spi.formula.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Takes a log density term by term, and cuts it into circuits that fit in cache. What several of
 * them share goes into the head. The rest of the trace is forgotten at each cut, so memory follows
 * the size of the data and not that of the formula.
 */
public final class CircuitCompiler implements Tracer {
  /** A node that is used this often is worth keeping for later cuts. */
  private static final int POPULAR = 8;

  private final Trace trace = new Trace();
  private final GivensReduction squares = new GivensReduction();
  private final LinearCombination head = new LinearCombination();
  private final List<Circuit> parts = new ArrayList<>();
  private final IntList watched = new IntList();
  private int inputs;

  /** The nodes before this one are never forgotten. */
  private int lasting;

  private int terms;

  public Symbol input() {
    return new TracedSymbol(trace, trace.node(Trace.INPUT, inputs++, 0));
  }

  @Override
  public Symbol symbol(double value, int tapeIndex) {
    return new TracedSymbol(trace, tapeIndex != 0 ? tapeIndex : trace.constant(value));
  }

  public void add(Symbol summand) {
    trace.addSummand(summand.tapeIndex());
  }

  /** Asks for a value to be reported, after all those asked for before. */
  public void watch(Symbol symbol) {
    watched.add(trace.original(symbol.tapeIndex()));
  }

  /** Says that any later term may use the symbols made so far. */
  public void share() {
    lasting = trace.size();
  }

  /** Says that the symbols made since {@link #share} will not be used again. */
  public void endTerm() {
    if (++terms == Workspace.WIDEST || trace.size() - lasting > Trace.MOST_NODES / 8) {
      cut();
    }
  }

  private void cut() {
    Interrupts.check();
    LinearCombination own = new LinearCombination();
    summands()
        .multiples
        .forEach(
            (node, weight) -> {
              if (imported(node) || keepIfPopular(node)) {
                head.add(node, weight);
              } else {
                own.add(node, weight);
              }
            });
    if (!own.multiples.isEmpty() || watched.size() > 0) {
      parts.add(
          Assembler.assemble(trace, own.multiples, new int[0], watched.toArray(), this::imported));
    }
    watched.clear();
    trace.truncate(lasting);
    terms = 0;
  }

  private boolean imported(int node) {
    return trace.kind(node) == Trace.INPUT || (node < lasting && trace.uses(node) > 1);
  }

  private boolean keepIfPopular(int node) {
    if (node >= lasting && node < Trace.MOST_NODES / 4 && trace.uses(node) >= POPULAR) {
      lasting = node + 1;
    }
    return node < lasting && trace.uses(node) >= POPULAR;
  }

  /** Takes the summands so far, and returns those that are neither constant nor reduced. */
  private LinearCombination summands() {
    LinearCombination form = new LinearCombination();
    for (int k = 0; k < trace.summands.size(); k++) {
      form.add(trace, trace.summands.get(k), false, false);
    }
    trace.summands.clear();
    head.offset += form.offset;
    form.multiples.entrySet().removeIf(entry -> reduce(entry.getKey(), entry.getValue()));
    return form;
  }

  private boolean reduce(int node, double weight) {
    if (!Operations.GAUSSIAN_KERNEL.equals(trace.operation(node)) || !(weight > 0)) {
      return false;
    }
    double factor = Math.sqrt(weight);
    TracedSymbol multiplier = new TracedSymbol(trace, trace.second(node));
    for (; multiplier.scaled(); multiplier = multiplier.rest()) {
      factor *= multiplier.factor();
    }
    if (multiplier.isConstant()) {
      factor *= multiplier.value();
    } else if (!keepIfPopular(multiplier.tapeIndex())) {
      return false;
    }
    LinearCombination residual = LinearCombination.of(trace, trace.first(node), false);
    List<Integer> nodes = new ArrayList<>(residual.multiples.keySet());
    if (nodes.size() > GivensReduction.WIDEST
        || !nodes.stream().allMatch(each -> each < lasting || keepIfPopular(each))) {
      return false;
    }
    nodes.sort(Comparator.comparingInt(trace::uses));
    double[] row = new double[nodes.size() + 1];
    for (int k = 0; k < row.length; k++) {
      row[k] =
          factor
              * (k < nodes.size()
                  ? requireNonNull(residual.multiples.get(nodes.get(k)))
                  : residual.offset);
    }
    squares.add(multiplier.isConstant() ? -1 : multiplier.tapeIndex(), nodes, row);
    return true;
  }

  public Circuits finish() {
    summands().multiples.forEach(head::add);
    List<SumOfSquares> sums = squares.finish();
    BitSet needed = new BitSet();
    parts.forEach(part -> Arrays.stream(part.imports).forEach(needed::set));
    sums.forEach(sum -> sum.nodes().forEach(needed::set));
    int[] shared = needed.stream().toArray();
    Circuit circuit =
        Assembler.assemble(
            trace,
            head.multiples,
            shared,
            watched.toArray(),
            node -> trace.kind(node) == Trace.INPUT);
    Arrays.setAll(circuit.imports, k -> trace.first(circuit.imports[k]));
    IntUnaryOperator address = node -> circuit.exports[Arrays.binarySearch(shared, node)];
    parts.forEach(part -> Arrays.setAll(part.imports, k -> address.applyAsInt(part.imports[k])));
    sums.forEach(sum -> sum.link(address));
    return new Circuits(head.offset, circuit, List.copyOf(parts), sums);
  }
}
