package dev.fermiac.spi;

import dev.fermiac.spi.formula.Symbol;

/** Builds a formula in place of a tape's record. A tape index is then a part of the formula. */
public interface Tracer {
  /** Returns the symbol that a tape index stands for, or else the value as a constant. */
  Symbol symbol(double value, int tapeIndex);
}
