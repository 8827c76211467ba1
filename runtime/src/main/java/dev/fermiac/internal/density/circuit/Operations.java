package dev.fermiac.internal.density.circuit;

import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** The operations. Their loops are short and free of branches, so that the JIT vectorizes them. */
enum Operations implements Operation {
  RECIPROCAL {
    @Override
    public double at(double a, double b, double[] byA, double[] byB, int place) {
      double result = 1 / a;
      byA[place] = -result * result;
      return result;
    }

    @Override
    public void column(double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      for (int i = 0; i < n; i++) {
        double result = 1 / a[i];
        out[i] = result;
        byA[i] = -result * result;
      }
    }
  },

  SQRT {
    @Override
    public double at(double a, double b, double[] byA, double[] byB, int place) {
      double result = Math.sqrt(a);
      byA[place] = 0.5 / result;
      return result;
    }

    @Override
    public void column(double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      for (int i = 0; i < n; i++) {
        double result = Math.sqrt(a[i]);
        out[i] = result;
        byA[i] = 0.5 / result;
      }
    }
  },

  EXP {
    @Override
    public double at(double a, double b, double[] byA, double[] byB, int place) {
      byA[place] = Math.exp(a);
      return byA[place];
    }

    @Override
    public void column(double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      Columns.current().exp(a, 0, Columns.LEAST_EXPONENT, out, n);
      System.arraycopy(out, 0, byA, 0, n);
    }
  },

  LOG {
    @Override
    public double at(double a, double b, double[] byA, double[] byB, int place) {
      byA[place] = 1 / a;
      return Math.log(a);
    }

    @Override
    public void column(double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      reciprocals(a, byA, n);
      log(a, out, n);
    }

    @Override
    public void columnToSum(
        double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      if (!Columns.current().within(a, 1 / MODERATE, MODERATE, n)) {
        column(a, b, out, byA, byB, n);
        return;
      }
      reciprocals(a, byA, n);
      Arrays.fill(out, 0, n, 0);
      out[0] = logOfProduct(a, n);
    }
  },

  /** The log of 1 + a, and what that sum rounded away. */
  LOG1P {
    @Override
    public double at(double a, double b, double[] byA, double[] byB, int place) {
      byA[place] = 1 / (1 + a);
      return Primitives.log1p(a);
    }

    @Override
    public void column(double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      for (int i = 0; i < n; i++) {
        byA[i] = 1 + a[i];
      }
      log(byA, out, n);
      for (int i = 0; i < n; i++) {
        double sum = byA[i];
        double inverse = 1 / sum;
        out[i] += (a[i] - (sum - 1)) * inverse;
        byA[i] = inverse;
      }
    }
  },

  /** Minus half the square of the product. */
  GAUSSIAN_KERNEL {
    @Override
    public double at(double a, double b, double[] byA, double[] byB, int place) {
      double z = a * b;
      byA[place] = -z * b;
      byB[place] = -z * a;
      return -0.5 * z * z;
    }

    @Override
    public void column(double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      for (int i = 0; i < n; i++) {
        double x = a[i];
        double y = b[i];
        double z = -x * y;
        byA[i] = z * y;
        byB[i] = z * x;
        out[i] = -0.5 * z * z;
      }
    }
  },

  LOG_SUM_EXP {
    @Override
    public double at(double a, double b, double[] byA, double[] byB, int place) {
      double odds = Math.exp(-Math.abs(a - b));
      double share = 1 / (1 + odds);
      byA[place] = a >= b ? share : odds * share;
      byB[place] = a >= b ? odds * share : share;
      return Math.max(a, b)
          + (odds < 1e-5 ? odds * (1 - odds * (0.5 - odds / 3)) : Math.log(1 + odds));
    }

    @Override
    public void column(double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      weigh(a, b, out, byA, byB, n);
      log(byB, byB, n);
      for (int i = 0; i < n; i++) {
        out[i] += byB[i];
      }
      complements(byA, byB, n);
    }

    @Override
    public void columnToSum(
        double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      weigh(a, b, out, byA, byB, n);
      out[0] += logOfProduct(byB, n);
      complements(byA, byB, n);
    }
  };

  /** The product of 32 numbers within this factor of 1 is far from overflow. */
  private static final double MODERATE = 1e9;

  /**
   * Writes the greater of each pair, the first's share, and the total as a multiple of the greater.
   */
  private static void weigh(
      double[] a, double[] b, double[] greater, double[] share, double[] total, int n) {
    for (int i = 0; i < n; i++) {
      greater[i] = Math.max(a[i], b[i]);
    }
    for (int i = 0; i < n; i++) {
      // The floor lets one of the two be impossible.
      share[i] = Math.min(a[i] - b[i], 1e300);
    }
    for (int i = 0; i < n; i++) {
      share[i] = Math.max(share[i], -1e300);
      total[i] = -Math.abs(share[i]);
    }
    Columns.current().exp(total, 0, Columns.LEAST_EXPONENT, total, n);
    for (int i = 0; i < n; i++) {
      // The lead over its own size is its sign.
      double lead = share[i];
      double odds = total[i];
      share[i] = 0.5 + (0.5 - 0.5 * odds) * lead / ((1 + odds) * (Math.abs(lead) + 1e-300));
      total[i] = 1 + odds;
    }
  }

  private static void complements(double[] in, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 1 - in[i];
    }
  }

  private static void reciprocals(double[] in, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 1 / in[i];
    }
  }

  private static void log(double[] in, double[] out, int n) {
    // Anything else in the padding might send the whole column down the slow path.
    Arrays.fill(in, n, Columns.padded(n), 1);
    Columns.current().log(in, out, n);
  }

  /** Takes one logarithm for all of some moderate numbers, and keeps their exponents apart. */
  private static double logOfProduct(double[] factors, int n) {
    double product = 1;
    int exponent = 0;
    for (int from = 0; from < n; from += 32) {
      int end = Math.min(n, from + 32);
      int i = from;
      for (; i + 8 <= end; i += 8) {
        product *=
            factors[i]
                * factors[i + 1]
                * (factors[i + 2] * factors[i + 3])
                * (factors[i + 4] * factors[i + 5] * (factors[i + 6] * factors[i + 7]));
      }
      for (; i < end; i++) {
        product *= factors[i];
      }
      int scale = Math.getExponent(product);
      exponent += scale;
      product *= Double.longBitsToDouble((1023L - scale) << 52);
    }
    return Math.log(product) + exponent * Math.log(2);
  }

  /** Zero within the bounds, and negative infinity outside. */
  record Within(double least, double greatest) implements Operation {
    @Override
    public double at(double a, double b, double[] byA, double[] byB, int place) {
      return a >= least && a <= greatest ? 0 : Double.isNaN(a) ? a : Double.NEGATIVE_INFINITY;
    }

    @Override
    public void column(double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
      if (Columns.current().within(a, least, greatest, n)) {
        Arrays.fill(out, 0, n, 0);
      } else {
        Operation.super.column(a, b, out, byA, byB, n);
      }
    }

    @Override
    public boolean flat() {
      return true;
    }
  }

  /** A function that has no column form. */
  record General(DoubleBinaryOperator function, Symbol.Partial byFirst, Symbol.Partial bySecond)
      implements Operation {
    @Override
    public double at(double a, double b, double[] byA, double[] byB, int place) {
      double result = function.applyAsDouble(a, b);
      byA[place] = byFirst.at(a, b, result);
      byB[place] = bySecond.at(a, b, result);
      return result;
    }
  }
}
