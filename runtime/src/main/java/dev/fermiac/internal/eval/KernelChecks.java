package dev.fermiac.internal.eval;

import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Range;
import java.util.Arrays;

/** Checks on what a kernel reads and gives, for blocks and states alike. */
public final class KernelChecks {
  private KernelChecks() {}

  /** Returns a log density, and throws if it is NaN or infinitely large. */
  public static double logDensity(Law law, double x) {
    double logDensity = law.logDensity(x);
    if (!(logDensity < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the density of "
              + law
              + " at "
              + Range.show(x)
              + " is "
              + (logDensity > 0 ? "infinite" : "NaN"));
    }
    return logDensity;
  }

  /** Returns a log density, and throws if it is NaN or infinitely large. */
  public static double logDensity(Law law, double[] x) {
    double logDensity = law.logDensity(x);
    if (!(logDensity < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the density of " + law + " at " + Arrays.toString(x) + " is " + logDensity);
    }
    return logDensity;
  }

  /** Returns i, if an element may read that element of its own node. */
  public static int earlier(Node node, int element, int i) {
    if (i >= element) {
      throw new IllegalArgumentException(
          "it reads " + node.name() + "[" + i + "], but may only read lower indices of itself");
    }
    return i;
  }
}
