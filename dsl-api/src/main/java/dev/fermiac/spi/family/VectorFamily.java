package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Evaluation;
import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;

/** A family whose values are arrays. A matrix is an array of its rows, one after another. */
public abstract class VectorFamily extends Family {
  VectorFamily(String name, boolean discrete, Parameter... parameters) {
    super(name, discrete, parameters);
  }

  @Override
  abstract int dimension(Law d);

  /** Returns how many numbers a value has. */
  int size(Law d) {
    return dimension(d);
  }

  final void requireSize(Law d, double[] x) {
    if (x.length != size(d)) {
      throw new IllegalArgumentException(
          name() + " has length " + size(d) + ", but its value has length " + x.length);
    }
  }

  @Override
  void prepare(Law d) {
    Range.POSITIVE.require(name(), "length", dimension(d));
    super.prepare(d);
  }

  /**
   * Returns the log density from valid parameters. It must {@linkplain Symbol#require require} x to
   * be in the support.
   *
   * @param p the numbers of all the parameters, one after another
   */
  Symbol formula(Symbol[] x, Symbol[] p) {
    throw new UnsupportedOperationException(name());
  }

  Symbol formula(Law d, Symbol[] x) {
    return formula(x, d.symbols(x[0]));
  }

  /** Returns whether x meets whatever of the support the formula takes for granted. */
  boolean supports(Law d, double[] x) {
    return true;
  }

  /** Returns the log density of a finite x of the right length. */
  double logDensity(Law d, double[] x) {
    if (!supports(d, x)) {
      return Double.NEGATIVE_INFINITY;
    }
    Evaluation numbers = Evaluation.ofNumbers();
    int mark = numbers.mark();
    try {
      Symbol[] symbols = numbers.symbol(0, 0).array(x.length);
      for (int k = 0; k < x.length; k++) {
        symbols[k] = numbers.symbol(x[k], 0);
      }
      double logDensity = formula(d, symbols).value();
      return Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logDensity;
    } finally {
      numbers.release(mark);
    }
  }

  /** Checks a matrix that is the last parameter, and factors it unless that was done lately. */
  final void factor(Law d, int size) {
    int last = parameterCount() - 1;
    if (!matrix(d).take(d.numbers(), d.start(last), size)) {
      throw matrix(d).numbers().refusal(name(), parameter(last).name());
    }
  }

  /** Returns that matrix. */
  static SymbolicCovariance matrix(Law d) {
    return d.workspace(SymbolicCovariance.class, SymbolicCovariance::new);
  }

  /** Returns that matrix, for a formula on symbols like this one. */
  final SymbolicCovariance matrix(Law d, Symbol like) {
    return matrix(d).bind(d, parameterCount() - 1, like);
  }

  /**
   * Records the derivatives of the log density at an x in the support, and returns their tape
   * index.
   */
  int record(Law d, Symbol[] x, Recorder tape) {
    return formula(d, x).tapeIndex();
  }

  abstract void draw(Law d, Rng rng, double[] out);

  /**
   * Returns a {@link #gaussian} family's x as independent standard normals, in a buffer of the
   * law's.
   */
  public double[] whiten(Law d, double[] x) {
    throw new AssertionError(name());
  }

  /** Returns an entry of the Cholesky factor of a gaussian family's covariance, for j at most i. */
  public double root(Law d, int i, int j) {
    throw new AssertionError(name());
  }

  @Override
  final double logKernel(Law d, double x) {
    throw new UnsupportedOperationException(name() + " has arrays for values");
  }

  @Override
  final double logTail(Law d, double x, boolean upperTail) {
    return logKernel(d, x);
  }
}
