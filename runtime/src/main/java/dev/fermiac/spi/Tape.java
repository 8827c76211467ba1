package dev.fermiac.spi;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Evaluation;
import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Records how each value depends on earlier ones, for reverse-mode differentiation. Generated code
 * works out a whole statement's partial derivatives itself, so there is one entry for each
 * statement.
 *
 * <p>A value's *tape index* is the number of its entry, and 0 for a constant. An array's tape index
 * is an array of the same type that holds its elements' tape indices, or null if all are constant.
 *
 * <p>With a tracer, the same code builds a formula instead, and records nothing here.
 */
public final class Tape implements Recorder {
  /** Several chains may each fill a tape, which doubles as it grows. */
  private static final int HEAP_FOR_AN_EDGE = 400;

  private int[] operands = new int[64];
  private double[] partials = new double[64];
  private int edges;

  /** By entry, the end of its edges. */
  private int[] ends = new int[64];

  private double[] adjoints = new double[64];
  private int entries;

  private int result;
  private @Nullable Object objectResult;

  private final LawDerivatives derivatives;
  private final @Nullable Tracer tracer;
  private final Evaluation evaluation = new Evaluation(this);

  public Tape(@Nullable Tracer tracer) {
    this.tracer = tracer;
    derivatives = new LawDerivatives(this);
  }

  public boolean tracing() {
    return tracer != null;
  }

  /**
   * Returns a part of the tracer's formula, or without one a symbol that holds until {@link
   * #beginFormula}.
   */
  public Symbol symbol(double value, int tapeIndex) {
    return tracer != null ? tracer.symbol(value, tapeIndex) : evaluation.symbol(value, tapeIndex);
  }

  int markSymbols() {
    return evaluation.mark();
  }

  void releaseSymbols(int mark) {
    evaluation.release(mark);
  }

  public void beginFormula() {
    evaluation.reset();
  }

  /** Returns whether the formula since {@link #beginFormula} has met all its requirements. */
  public boolean formulaHolds() {
    return evaluation.holds();
  }

  /** Starts again, with entries from 1 on for this many inputs. */
  public void clear(int inputs) {
    evaluation.reset();
    edges = 0;
    entries = 0;
    for (int k = 0; k <= inputs; k++) {
      append();
    }
  }

  /**
   * Adds an operand to the entry being made. A partial of NaN is zero times infinity, as in the
   * root of a zero in the data times a variable, and the zero wins.
   */
  @Override
  public void add(int operand, double partial) {
    if (operand != 0 && Math.abs(partial) > 0) {
      if (edges == operands.length) {
        if (edges > Math.min(1 << 28, Runtime.getRuntime().maxMemory() / HEAP_FOR_AN_EDGE)) {
          throw new IllegalArgumentException(
              "differentiating it takes more than "
                  + edges
                  + " operations, which is all that the heap allows. If it has a loop that may not end, limit its turns");
        }
        operands = Arrays.copyOf(operands, 2 * edges);
        partials = Arrays.copyOf(partials, 2 * edges);
      }
      operands[edges] = operand;
      partials[edges++] = partial;
    }
  }

  /** Ends the entry being made, and returns its tape index. */
  @Override
  public int close() {
    return edges == ends[entries - 1] ? 0 : append();
  }

  private int append() {
    if (entries == ends.length) {
      ends = Arrays.copyOf(ends, 2 * entries);
      adjoints = Arrays.copyOf(adjoints, 2 * entries);
    }
    ends[entries] = edges;
    adjoints[entries] = 0;
    return entries++;
  }

  /** Adds a multiple of a value to what is being differentiated. */
  public void seed(int tapeIndex, double weight) {
    adjoints[tapeIndex] += weight;
  }

  /** Returns a mark to {@link #unwind} to. */
  public int mark() {
    return entries;
  }

  /** Passes the adjoints of the entries since a mark back to earlier ones, and forgets them. */
  public void unwind(int mark) {
    int edge = edges - 1;
    for (int entry = entries - 1; entry >= mark; entry--) {
      double adjoint = adjoints[entry];
      for (int first = ends[entry - 1]; edge >= first; edge--) {
        // A value that is not used may have an infinite partial.
        adjoints[operands[edge]] += adjoint == 0 ? 0 : adjoint * partials[edge];
      }
    }
    entries = mark;
    edges = edge + 1;
  }

  /** Writes the derivatives with respect to the inputs. */
  public void reverse(double[] gradient) {
    unwind(gradient.length + 1);
    System.arraycopy(adjoints, 1, gradient, 0, gradient.length);
  }

  /** Passes on the tape index of a method's result. */
  public double returning(double value, int tapeIndex) {
    result = tapeIndex;
    return value;
  }

  public <T> T returning(T value, @Nullable Object tapeIndex) {
    objectResult = tapeIndex;
    return value;
  }

  public int result() {
    return result;
  }

  public @Nullable Object objectResult() {
    return objectResult;
  }

  public static int at(double @Nullable [] tapeIndex, int index) {
    return tapeIndex == null ? 0 : (int) tapeIndex[index];
  }

  public static <T> @Nullable T row(T @Nullable [] tapeIndex, int index) {
    return tapeIndex == null ? null : tapeIndex[index];
  }

  /** Returns the derivatives of distributions' functions, which record on this tape. */
  public LawDerivatives laws() {
    return derivatives;
  }

  /** Returns a sum, and leaves its tape index as the {@link #result}. */
  public double plus(double a, int aIndex, double b, int bIndex) {
    if (tracing()) {
      return returning(a + b, symbol(a, aIndex).plus(symbol(b, bIndex)).tapeIndex());
    }
    add(aIndex, 1);
    add(bIndex, 1);
    return returning(a + b, close());
  }

  /** Returns whether a log density is negative infinity: here, or in a formula, everywhere. */
  public boolean impossible(double value, int tapeIndex) {
    return value == Double.NEGATIVE_INFINITY
        && (!tracing() || symbol(value, tapeIndex).isConstant());
  }

  /** Returns the log of a sum of exponentials, and leaves its tape index as the {@link #result}. */
  public double logSumExp(double[] terms, double @Nullable [] tapeIndex) {
    double total = Functions.logSumExp(terms);
    if (tracing()) {
      Symbol sum = symbol(Double.NEGATIVE_INFINITY, 0);
      for (int k = 0; k < terms.length; k++) {
        sum = sum.logSumExp(symbol(terms[k], at(tapeIndex, k)));
      }
      return returning(total, sum.tapeIndex());
    }
    for (int k = 0; k < terms.length; k++) {
      add(at(tapeIndex, k), Math.exp(terms[k] - total));
    }
    return returning(total, close());
  }
}
