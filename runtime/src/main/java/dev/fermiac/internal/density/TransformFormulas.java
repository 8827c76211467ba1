package dev.fermiac.internal.density;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.family.DirichletFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Symbol;
import java.util.Arrays;

/** The maps of {@link Transforms}, on symbols. */
final class TransformFormulas {
  private final TapeRecorder recorder;
  private final Terms terms;
  private final Symbol[] position;

  TransformFormulas(TapeRecorder recorder, State state, Symbol[] position) {
    this.recorder = recorder;
    this.position = position;
    terms = state.terms;
  }

  /** Gives a variable its symbols, and returns the log Jacobian. */
  Symbol place(int term, Law law, int first) {
    int slot = terms.slot(term);
    if (law.family() == DirichletFamily.INSTANCE) {
      return placeSimplex(slot, terms.size(term), first);
    }
    Symbol lower = recorder.tape.symbol(law.lower(), recorder.lawTapeIndices().lower());
    Symbol upper = recorder.tape.symbol(law.upper(), recorder.lawTapeIndices().upper());
    if (terms.node(term).increasing() && terms.element(term) > 0) {
      Symbol previous = recorder.symbol(slot - 1);
      lower =
          unbounded(lower)
              ? previous
              : previous.apply(
                  Math::max, (a, b, r) -> a > b ? 1 : 0, (a, b, r) -> a > b ? 0 : 1, lower);
    }
    Symbol ceiling = upper.constant(Transforms.ceiling(terms, term));
    if (!unbounded(ceiling)) {
      upper = upper.apply(Math::min, (a, b, r) -> a < b ? 1 : 0, (a, b, r) -> 0, ceiling);
    }
    Symbol total = lower.constant(0);
    for (int k = 0; k < terms.size(term); k++) {
      total = total.plus(placeScalar(slot + k, position[first + k], lower, upper));
    }
    return total;
  }

  private static boolean unbounded(Symbol end) {
    return end.isConstant() && Double.isInfinite(end.value());
  }

  private Symbol placeScalar(int slot, Symbol t, Symbol lower, Symbol upper) {
    Symbol x;
    Symbol logJacobian;
    if (unbounded(lower) && unbounded(upper)) {
      recorder.tapeIndices.set(slot, t.tapeIndex());
      return t.constant(0);
    } else if (unbounded(lower) || unbounded(upper)) {
      x = unbounded(lower) ? upper.minus(t.exp()) : lower.plus(t.exp());
      logJacobian = t;
    } else {
      Symbol width = upper.minus(lower);
      x = lower.plus(width.times(t.logistic()));
      logJacobian = width.log().plus(t.logistic().log().times(2)).minus(t);
    }
    if (lower.isConstant() && upper.isConstant()) {
      x.require(Math.nextUp(lower.value()), Math.nextDown(upper.value()));
    } else {
      x.minus(lower).require(Double.MIN_VALUE, Double.POSITIVE_INFINITY);
      upper.minus(x).require(Double.MIN_VALUE, Double.POSITIVE_INFINITY);
      x.require(-Double.MAX_VALUE, Double.MAX_VALUE);
    }
    recorder.tapeIndices.set(slot, x.tapeIndex());
    return logJacobian;
  }

  private Symbol placeSimplex(int slot, int size, int first) {
    Symbol zero = recorder.tape.symbol(0, 0);
    Symbol logTotal =
        Arrays.stream(position, first, first + size - 1).reduce(zero, Symbol::logSumExp);
    Symbol total = zero;
    for (int k = 0; k < size; k++) {
      Symbol logShare = (k < size - 1 ? position[first + k] : zero).minus(logTotal);
      recorder.tapeIndices.set(
          slot + k, logShare.exp().require(Double.MIN_VALUE, Double.MAX_VALUE).tapeIndex());
      total = total.plus(logShare);
    }
    return total;
  }
}
