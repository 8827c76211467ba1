package dev.fermiac.internal.density;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Site;
import dev.fermiac.spi.Tape;
import dev.fermiac.spi.TapedSite;
import dev.fermiac.spi.Tracer;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.formula.Symbol;
import org.jspecify.annotations.Nullable;

/** Evaluates terms in a state, and records their derivatives. */
final class TapeRecorder implements TapedSite {
  final Tape tape;

  /** The term that was last evaluated, or -1. */
  int latest = -1;

  private final State state;
  private final Terms terms;
  private final Kernel kernel;

  /** A second state, whose real values are the tape indices of the first's. */
  final State tapeIndices;

  TapeRecorder(State state, @Nullable Tracer tracer) {
    tape = new Tape(tracer);
    this.state = state;
    terms = state.terms;
    kernel = terms.program.kernel();
    tapeIndices = new State(terms);
    for (int slot = 0; slot < tapeIndices.values.length; slot++) {
      tapeIndices.set(slot, 0);
    }
  }

  private double run(Node node, int term) {
    int element = term - terms.first(node);
    state.site.focus(node, element);
    tapeIndices.site.focus(node, element);
    state.site.arena().release(0);

    return kernel.taped(node.code(), this);
  }

  /** Evaluates a variable's law, with the tape indices of its parameters. */
  Law law(int term) {
    latest = term;
    Node node = terms.node(term);
    if (!node.support().taped()) {

      return state.distribution(term);
    }
    run(node, term);
    return state.site.law();
  }

  /**
   * Returns the log density of a variable under the law just evaluated, and leaves its tape index
   * on the tape.
   */
  double logDensity(int term, Law law) {
    if (terms.node(term).valueRank() > 0) {
      return tape.laws().logDensity(law, state.vector(term), tapeIndices.vector(term));
    }
    int slot = terms.slot(term);
    return tape.laws().logDensity(law, state.values[slot], (int) tapeIndices.values[slot]);
  }

  double logDensity(int term) {
    latest = term;
    Node node = terms.node(term);
    if (tape.tracing() && node.orders() && terms.element(term) > 0) {
      int slot = terms.layout.slot(node.argument(0).parent(), terms.element(term));
      Symbol rises =
          symbol(slot).minus(symbol(slot - 1)).within(Double.MIN_VALUE, Double.POSITIVE_INFINITY);
      return tape.returning(state.logDensity(term), rises.tapeIndex());
    }
    if (!node.support().taped()) {
      return tape.returning(state.logDensity(term), 0);
    }
    return node.role() == Role.FACTOR ? run(node, term) : logDensity(term, law(term));
  }

  void derive(int term) {
    latest = term;
    Node node = terms.node(term);
    if (!node.support().taped()) {
      state.derive(term);
      return;
    }
    double value = run(node, term);
    if (node.valueRank() == 0) {
      Range.NUMBER.require("the", "value", value);
      set(terms.slot(term), value, tape.result());
    } else {
      storeTapeIndices(
          terms.slot(term),
          tape.objectResult(),
          terms.layout.valueShape(node, terms.element(term)),
          0);
    }
  }

  /** Any row of the array may be null, for constants. Returns the next slot. */
  private int storeTapeIndices(int slot, @Nullable Object array, int[] shape, int depth) {
    for (int i = 0; i < shape[depth]; i++) {
      if (depth + 1 < shape.length) {
        slot = storeTapeIndices(slot, Tape.row((Object[]) array, i), shape, depth + 1);
      } else {
        tapeIndices.set(slot++, Tape.at((double[]) array, i));
      }
    }
    return slot;
  }

  Symbol symbol(int slot) {
    return tape.symbol(state.values[slot], (int) tapeIndices.values[slot]);
  }

  /** A traced symbol has no value, so the slot keeps the one that it has. */
  void set(int slot, Symbol symbol) {
    set(slot, tape.tracing() ? state.values[slot] : symbol.value(), symbol.tapeIndex());
  }

  void set(int slot, double value, int tapeIndex) {
    state.set(slot, value);
    tapeIndices.set(slot, tapeIndex);
  }

  @Override
  public Site site() {
    return state.site;
  }

  @Override
  public Site tapeIndices() {
    return tapeIndices.site;
  }

  @Override
  public Tape tape() {
    return tape;
  }
}
