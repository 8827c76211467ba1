package dev.fermiac.spi.transform;

import dev.fermiac.spi.algebra.Cholesky;
import dev.fermiac.spi.formula.Evaluation;
import dev.fermiac.spi.formula.Symbol;
import java.util.ArrayList;
import java.util.List;

/**
 * Maps to positive definite matrices, row by row. The coordinates are the inverse hyperbolic
 * tangents of the canonical partial correlations, and for a covariance then the logs of the sds, so
 * that only those depend on the units. The Jacobian is that of the entries below the diagonal, and
 * for a covariance on it too.
 */
public final class MatrixTransform implements Transform {
  public static final MatrixTransform CORRELATION = new MatrixTransform(false);
  public static final MatrixTransform COVARIANCE = new MatrixTransform(true);

  private static final double LOG_TWO = Math.log(2);

  /** By side, since all threads share a transform. */
  private static final ThreadLocal<List<Cholesky>> FACTORS =
      ThreadLocal.withInitial(ArrayList::new);

  private final boolean scaled;

  private MatrixTransform(boolean scaled) {
    this.scaled = scaled;
  }

  private static int side(int size) {
    return (int) Math.sqrt(size);
  }

  @Override
  public int dimension(int size) {
    return (size + (scaled ? side(size) : -side(size))) / 2;
  }

  @Override
  public Symbol formula(Symbol[] position, Symbol[] value, int size, Symbol lower, Symbol upper) {
    int side = side(size);
    Symbol zero = lower.constant(0);
    Symbol[] root = zero.array(size);
    Symbol logJacobian = zero;
    int next = 0;
    for (int i = 0; i < side; i++) {
      // The log of the length that is left of a row of the factor.
      Symbol logRest = zero;
      for (int j = 0; j < i; j++) {
        Symbol t = position[next++];
        Symbol logSech = t.logSumExp(t.negate()).negate().plus(LOG_TWO);
        root[i * side + j] = t.times(2).logistic().times(2).plus(-1).times(logRest.exp());
        logRest = logRest.plus(logSech);
        logJacobian = logJacobian.plus(logSech.times(side - j));
      }
      root[i * side + i] = logRest.exp();
    }
    for (int i = 0; i < side; i++) {
      for (int j = 0; j <= i; j++) {
        Symbol entry = j < i ? zero : zero.constant(1);
        for (int k = 0; j < i && k <= j; k++) {
          entry = entry.plus(root[i * side + k].times(root[j * side + k]));
        }
        if (scaled) {
          Symbol scale = position[next + i].plus(position[next + j]).exp();
          entry = j < i ? entry.times(scale) : scale.require(Double.MIN_NORMAL, Double.MAX_VALUE);
        }
        value[i * side + j] = entry;
        value[j * side + i] = entry;
      }
      if (scaled) {
        logJacobian = logJacobian.plus(position[next + i].times(side + 1)).plus(LOG_TWO);
      }
    }
    return logJacobian;
  }

  /** Evaluates the formula on numbers, and writes the value unless its slot is negative. */
  private double evaluate(double[] position, int first, double[] values, int slot, int size) {
    Evaluation numbers = Evaluation.ofNumbers();
    int mark = numbers.mark();
    try {
      Symbol like = numbers.symbol(0, 0);
      Symbol[] coordinates = like.array(dimension(size));
      Symbol[] value = like.array(size);
      for (int k = 0; k < coordinates.length; k++) {
        coordinates[k] = like.constant(position[first + k]);
      }
      double logJacobian = formula(coordinates, value, size, like, like).value();
      for (int k = 0; slot >= 0 && k < size; k++) {
        values[slot + k] = value[k].value();
      }
      return logJacobian;
    } finally {
      numbers.release(mark);
    }
  }

  @Override
  public boolean constrain(
      double[] position,
      int first,
      double[] values,
      int slot,
      int size,
      double lower,
      double upper) {
    evaluate(position, first, values, slot, size);
    return loaded(values, slot, side(size)).factor(0) < 0;
  }

  @Override
  public double logJacobian(double[] position, int first, int size, double lower, double upper) {
    return evaluate(position, first, position, -1, size);
  }

  @Override
  public boolean unconstrain(
      double[] values,
      int slot,
      int size,
      double[] position,
      int first,
      double lower,
      double upper) {
    int side = side(size);
    Cholesky root = loaded(values, slot, side);
    if (root.factor(0) >= 0) {
      return false;
    }
    for (int i = 0; i < side; i++) {
      // Summed from the diagonal back, the rest of a row's length keeps its digits.
      double rest = root.get(i, i);
      for (int j = i - 1; j >= 0; j--) {
        double entry = root.get(i, j);
        double longer = Math.sqrt(rest * rest + entry * entry);
        position[first + i * (i - 1) / 2 + j] =
            Math.copySign(Math.log((Math.abs(entry) + longer) / rest), entry);
        rest = longer;
      }
      if (scaled) {
        position[first + (size - side) / 2 + i] = Math.log(rest);
      }
    }
    return true;
  }

  /**
   * Returns whether a matrix is so nearly singular that doubles run out, and with them the mass
   * beyond.
   */
  public static boolean nearlySingular(double[] values, int slot, int size) {
    return loaded(values, slot, side(size)).factor(1e-13) >= 0;
  }

  private static Cholesky loaded(double[] values, int slot, int side) {
    List<Cholesky> factors = FACTORS.get();
    int found = 0;
    while (found < factors.size() && factors.get(found).size() != side) {
      found++;
    }
    if (found == factors.size()) {
      factors.add(new Cholesky(side));
    }
    Cholesky cholesky = factors.get(found);
    for (int i = 0; i < side; i++) {
      for (int j = 0; j <= i; j++) {
        cholesky.set(i, j, values[slot + i * side + j]);
      }
    }
    return cholesky;
  }
}
