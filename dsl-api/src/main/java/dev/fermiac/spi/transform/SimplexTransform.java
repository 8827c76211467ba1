package dev.fermiac.spi.transform;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Symbol;

/**
 * The softmax of the coordinates and a last zero. Its Jacobian is the product of the probabilities.
 */
public final class SimplexTransform implements Transform {
  public static final SimplexTransform INSTANCE = new SimplexTransform();

  private SimplexTransform() {}

  @Override
  public int dimension(int size) {
    return size - 1;
  }

  private static double logTotal(double[] position, int first, int size) {
    double logTotal = 0;
    for (int k = 0; k < size - 1; k++) {
      logTotal = Functions.logSumExp(logTotal, position[first + k]);
    }
    return logTotal;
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
    double logTotal = logTotal(position, first, size);
    boolean inside = true;
    for (int k = 0; k < size; k++) {
      values[slot + k] = Math.exp((k < size - 1 ? position[first + k] : 0) - logTotal);
      inside &= values[slot + k] > 0;
    }
    return inside;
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
    double last = values[slot + size - 1];
    boolean inside = last > 0;
    for (int k = 0; k < size - 1; k++) {
      inside &= values[slot + k] > 0;
      position[first + k] = Math.log(values[slot + k]) - Math.log(last);
    }
    return inside;
  }

  @Override
  public double logJacobian(double[] position, int first, int size, double lower, double upper) {
    double sum = -size * logTotal(position, first, size);
    for (int k = 0; k < size - 1; k++) {
      sum += position[first + k];
    }
    return sum;
  }

  @Override
  public Symbol formula(Symbol[] position, Symbol[] value, int size, Symbol lower, Symbol upper) {
    Symbol zero = lower.constant(0);
    Symbol logTotal = zero;
    for (int k = 0; k < size - 1; k++) {
      logTotal = logTotal.logSumExp(position[k]);
    }
    Symbol total = zero;
    for (int k = 0; k < size; k++) {
      Symbol logShare = (k < size - 1 ? position[k] : zero).minus(logTotal);
      value[k] = logShare.exp().require(Double.MIN_VALUE, Double.MAX_VALUE);
      total = total.plus(logShare);
    }
    return total;
  }
}
