package dev.fermiac.internal.density;

import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Tape;
import dev.fermiac.spi.family.Formulas;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.formula.Symbol;
import dev.fermiac.spi.transform.Transform;
import java.util.function.IntFunction;

/**
 * The map of {@link ConditionalCoordinates} on symbols, which gives its derivatives on a tape and
 * in a circuit alike.
 */
final class SymbolicCoordinates {
  private final TapeRecorder recorder;
  private final Tape tape;
  private final Terms terms;
  private final IntFunction<Symbol> position;
  private Symbol[] coordinates = {};
  private Symbol[] value = {};

  /** Takes the symbol of each coordinate. */
  SymbolicCoordinates(TapeRecorder recorder, Terms terms, IntFunction<Symbol> position) {
    this.recorder = recorder;
    this.terms = terms;
    this.position = position;
    tape = recorder.tape;
  }

  /** Sets a variable whose law the recorder has just evaluated, and returns the log Jacobian. */
  Symbol place(int term, Law law, int first) {
    int slot = terms.slot(term);
    int size = terms.size(term);
    if (value.length < size) {
      coordinates = new Symbol[size];
      value = new Symbol[size];
    }
    Transform transform = law.family().transform();
    for (int k = transform.dimension(size) - 1; k >= 0; k--) {
      coordinates[k] = position.apply(first + k);
    }
    Symbol logJacobian =
        transform.formula(coordinates, value, size, lower(term, law), upper(term, law));
    for (int k = 0; k < size; k++) {
      recorder.set(slot + k, value[k]);
    }
    return logJacobian;
  }

  private Symbol lower(int term, Law law) {
    Symbol lower = Formulas.bound(law, tape.symbol(0, 0), false);
    return ConditionalCoordinates.followsAnother(terms, term)
        ? recorder.symbol(terms.slot(term) - 1).max(lower)
        : lower;
  }

  private Symbol upper(int term, Law law) {
    Symbol ceiling = tape.symbol(ConditionalCoordinates.ceiling(terms, term), 0);
    return Formulas.bound(law, ceiling, true).min(ceiling);
  }
}
