package dev.fermiac.spi.family;

import dev.fermiac.spi.algebra.Cholesky;
import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;

/**
 * A positive definite matrix A in a formula. On symbols that have values it works from the numbers'
 * factor, which rows share, and each result is one entry of the tape. On traced symbols it writes
 * the factorization out, and the trace merges those of rows that share the matrix.
 */
final class SymbolicCovariance {
  /** Beyond this side, a factorization written out is slower than loops. */
  private static final int LARGEST_TRACED = 8;

  private final CovarianceCache cache = new CovarianceCache();
  private int[] tapeIndices = {};
  private boolean constant;

  /** The traced factor, row by row. */
  private Symbol[] factor = {};

  /** Takes the numbers, row by row from a place on, and returns whether they are valid. */
  boolean take(double[] numbers, int from, int size) {
    return cache.take(numbers, from, size);
  }

  /** Returns the numbers that were last taken. */
  Covariance numbers() {
    return cache.current();
  }

  /** Says that those numbers are a law's parameter. */
  SymbolicCovariance bind(Law d, int position, Symbol like) {
    boolean fixed = d.constant();
    int count = fixed ? 0 : room(d.length(position));
    for (int k = 0, start = d.start(position); k < count; k++) {
      tapeIndices[k] = d.tapeIndex(start + k);
    }
    return bound(like, count);
  }

  /** Says that those numbers are the values of these symbols. */
  SymbolicCovariance bind(Symbol[] entries) {
    for (int k = 0, count = room(entries.length); k < count; k++) {
      tapeIndices[k] = entries[k].tapeIndex();
    }
    return bound(entries[0], entries.length);
  }

  private int room(int count) {
    tapeIndices = tapeIndices.length >= count ? tapeIndices : new int[count];
    return count;
  }

  private SymbolicCovariance bound(Symbol like, int count) {
    constant = true;
    for (int k = 0; k < count; k++) {
      constant &= tapeIndices[k] == 0;
    }
    if (like.recorder() == null) {
      traceFactor(like);
    }
    return this;
  }

  private int tapeIndex(int i, int j) {
    return constant ? 0 : tapeIndices[i * numbers().size + j];
  }

  Symbol entry(Symbol like, int i, int j) {
    return like.of(numbers().get(i, j), tapeIndex(i, j));
  }

  private void traceFactor(Symbol like) {
    int size = numbers().size;
    if (size > LARGEST_TRACED) {
      throw new UnsupportedOperationException("the factor of a large matrix");
    }
    factor = new Symbol[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        Symbol rest = symmetric(like, i, j);
        for (int k = 0; k < j; k++) {
          rest = rest.minus(factor[i * size + k].times(factor[j * size + k]));
        }
        factor[i * size + j] =
            j < i
                ? rest.over(factor[j * size + j])
                : rest.require(Double.MIN_VALUE, Double.MAX_VALUE).sqrt();
      }
    }
  }

  private Symbol symmetric(Symbol like, int i, int j) {
    Symbol entry = entry(like, i, j);
    if (tapeIndex(i, j) != tapeIndex(j, i)) {
      entry
          .minus(entry(like, j, i))
          .over(entry(like, i, i).times(entry(like, j, j)).sqrt())
          .require(-Covariance.ASYMMETRY, Covariance.ASYMMETRY);
    }
    return entry;
  }

  /** Makes a formula hold only while this is a correlation matrix. */
  SymbolicCovariance requireUnitDiagonal(Symbol like) {
    for (int i = 0; i < numbers().size; i++) {
      entry(like, i, i).require(1 - CategoricalFamily.TOLERANCE, 1 + CategoricalFamily.TOLERANCE);
    }
    return this;
  }

  /** Returns half the log of the determinant. */
  Symbol logRootDeterminant(Symbol like) {
    int size = numbers().size;
    Recorder tape = like.recorder();
    if (tape == null) {
      Symbol sum = like.constant(0);
      for (int i = 0; i < size; i++) {
        sum = sum.plus(factor[i * size + i].log());
      }
      return sum;
    }
    addInverse(tape, 0.5, numbers());
    return like.of(numbers().logRootDeterminant(), tape.close());
  }

  /** Returns -rᵀ A⁻¹ r / 2. */
  Symbol gaussianKernel(Symbol[] r) {
    int size = r.length;
    Recorder tape = r[0].recorder();
    if (tape == null) {
      return tracedKernel(r);
    }
    double[] v = numbers().buffer();
    for (int i = 0; i < size; i++) {
      v[i] = r[i].value();
    }
    double kernel = solve(v, tape);
    for (int i = 0; i < size; i++) {
      tape.add(r[i].tapeIndex(), -v[i]);
    }
    return r[0].of(kernel, tape.close());
  }

  /** Returns -trace(A⁻¹ B) / 2, which is the sum of the kernels of the columns of B's factor. */
  Symbol gaussianKernel(SymbolicCovariance b, Symbol like) {
    int size = numbers().size;
    Recorder tape = like.recorder();
    if (tape == null) {
      Symbol sum = like.constant(0);
      for (int j = 0; j < size; j++) {
        Symbol[] column = new Symbol[size];
        for (int i = 0; i < size; i++) {
          column[i] = i < j ? like.constant(0) : b.factor[i * size + j];
        }
        sum = sum.plus(tracedKernel(column));
      }
      return sum;
    }
    b.addInverse(tape, -0.5, numbers());
    Cholesky root = b.numbers().cholesky();
    double[] v = numbers().buffer();
    double sum = 0;
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        v[i] = i < j ? 0 : root.get(i, j);
      }
      sum += solve(v, tape);
    }
    return like.of(sum, tape.close());
  }

  /** Gives this matrix's entries a multiple of some matrix's inverse as their partials. */
  private void addInverse(Recorder tape, double multiple, Covariance inverted) {
    for (int k = 0; !constant && k < inverted.size * inverted.size; k++) {
      tape.add(tapeIndices[k], multiple * inverted.inverse()[k]);
    }
  }

  /** Replaces r by A⁻¹ r, returns r's kernel, and adds the partials of that in A. */
  private double solve(double[] r, Recorder tape) {
    Cholesky cholesky = numbers().cholesky();
    cholesky.solveLower(r);
    double squares = 0;
    for (double z : r) {
      squares += z * z;
    }
    cholesky.solveUpper(r);
    for (int i = 0; !constant && i < r.length; i++) {
      for (int j = 0; j < r.length; j++) {
        tape.add(tapeIndices[i * r.length + j], r[i] * r[j] / 2);
      }
    }
    return -squares / 2;
  }

  private Symbol tracedKernel(Symbol[] r) {
    int size = r.length;
    Symbol[] white = new Symbol[size];
    Symbol sum = r[0].constant(0);
    for (int i = 0; i < size; i++) {
      Symbol rest = r[i];
      for (int k = 0; k < i; k++) {
        rest = rest.minus(factor[i * size + k].times(white[k]));
      }
      white[i] = rest.over(factor[i * size + i]);
      sum = sum.plus(rest.gaussianKernel(factor[i * size + i]));
    }
    return sum;
  }
}
