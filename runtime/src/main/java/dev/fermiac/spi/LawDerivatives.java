package dev.fermiac.spi;

import dev.fermiac.spi.family.FlatValues;
import dev.fermiac.spi.family.Formulas;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.formula.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a distribution's functions for generated code, and leaves the tape index of each as the
 * tape's result.
 */
public final class LawDerivatives {
  private final Tape tape;

  LawDerivatives(Tape tape) {
    this.tape = tape;
  }

  /** A traced symbol has no value, so the law gives it. */
  private double returning(double traced, Symbol result, int mark) {
    double value = tape.tracing() ? traced : result.value();
    tape.releaseSymbols(mark);
    return tape.returning(value, result.tapeIndex());
  }

  public double logDensity(Law law, double x, int xIndex) {
    int mark = tape.markSymbols();
    return returning(
        tape.tracing() ? law.logDensity(x) : 0,
        Formulas.logDensity(law, tape.symbol(x, xIndex)),
        mark);
  }

  public double logDensity(Law law, double[] x, double @Nullable [] xIndices) {
    int mark = tape.markSymbols();
    Symbol[] symbols = tape.symbol(0, 0).array(x.length);
    for (int k = 0; k < x.length; k++) {
      symbols[k] = tape.symbol(x[k], Tape.at(xIndices, k));
    }
    return logDensity(law, x, symbols, mark);
  }

  /** Integers have no tape indices. */
  public double logDensity(Law law, int[] x, @Nullable Object unused) {
    return logDensity(law, FlatValues.of(law, x), null);
  }

  public double logDensity(Law law, double[][] x, double @Nullable [] @Nullable [] xIndices) {
    double[] flat = FlatValues.of(law, x);
    int mark = tape.markSymbols();
    Symbol[] symbols = tape.symbol(0, 0).array(flat.length);
    for (int k = 0; k < flat.length; k++) {
      symbols[k] = tape.symbol(flat[k], Tape.at(Tape.row(xIndices, k / x.length), k % x.length));
    }
    return logDensity(law, flat, symbols, mark);
  }

  private double logDensity(Law law, double[] x, Symbol[] symbols, int mark) {
    double value = law.logDensity(x);
    boolean impossible = value == Double.NEGATIVE_INFINITY;
    if (impossible && tape.tracing()) {
      throw new UnsupportedOperationException("a formula from an array outside the support");
    }
    int tapeIndex = impossible ? 0 : Formulas.logDensity(law, symbols).tapeIndex();
    tape.releaseSymbols(mark);
    return tape.returning(value, tapeIndex);
  }

  public double cdf(Law law, double x, int xIndex) {
    int mark = tape.markSymbols();
    return returning(
        tape.tracing() ? law.cdf(x) : 0, Formulas.cdf(law, tape.symbol(x, xIndex)), mark);
  }

  public double logCdf(Law law, double x, int xIndex) {
    int mark = tape.markSymbols();
    return returning(
        tape.tracing() ? law.logCdf(x) : 0,
        Formulas.logTail(law, tape.symbol(x, xIndex), false),
        mark);
  }

  public double logSurvival(Law law, double x, int xIndex) {
    int mark = tape.markSymbols();
    return returning(
        tape.tracing() ? law.logSurvival(x) : 0,
        Formulas.logTail(law, tape.symbol(x, xIndex), true),
        mark);
  }

  public double logBetween(Law law, double lo, int loIndex, double hi, int hiIndex) {
    int mark = tape.markSymbols();
    return returning(
        tape.tracing() ? law.logBetween(lo, hi) : 0,
        Formulas.logBetween(law, tape.symbol(lo, loIndex), tape.symbol(hi, hiIndex)),
        mark);
  }

  public double quantile(Law law, double p, int pIndex) {
    int mark = tape.markSymbols();
    return returning(
        tape.tracing() ? law.quantile(p) : 0, Formulas.quantile(law, tape.symbol(p, pIndex)), mark);
  }
}
