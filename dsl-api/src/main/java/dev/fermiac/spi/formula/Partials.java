package dev.fermiac.spi.formula;

import org.apache.commons.numbers.gamma.Digamma;

/** Pieces that the families' derivatives share. */
public final class Partials {
  private Partials() {}

  /** Returns the derivative of log gamma. */
  public static double digamma(double x) {
    return Digamma.value(x);
  }

  /** Returns the derivative of count times log p, which is 0 if the count is. */
  public static double ratio(double count, double p) {
    return count == 0 ? 0 : count / p;
  }

  /** Takes the derivative of the standard log density at z, and the place of the location in g. */
  public static void locationScale(
      double z, double derivative, double scale, double[] g, int location) {
    double inverse = 1 / scale;
    g[0] = derivative * inverse;
    g[location] = -g[0];
    g[location + 1] = -(1 + z * derivative) * inverse;
  }
}
