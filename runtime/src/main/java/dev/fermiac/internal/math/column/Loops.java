package dev.fermiac.internal.math.column;

/** Loops on exactly n entries that need no Vector API version. */
public final class Loops {
  private Loops() {}

  public static void addMultiple(double[] sums, double factor, double[] column, int n) {
    for (int i = 0; i < n; i++) {
      sums[i] += factor * column[i];
    }
  }

  public static void addProducts(double[] sums, double[] a, double[] b, int n) {
    for (int i = 0; i < n; i++) {
      sums[i] += a[i] * b[i];
    }
  }

  /** Keeps four sums, because one would wait on each addition. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second + (third + fourth);
  }

  public static double sum(double[] a, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += a[i];
      second += a[i + 1];
      third += a[i + 2];
      fourth += a[i + 3];
    }
    for (; i < to; i++) {
      first += a[i];
    }
    return first + second + (third + fourth);
  }

  public static void gather(double[] from, int[] places, double[] out) {
    for (int i = 0; i < places.length; i++) {
      out[i] = from[places[i]];
    }
  }

  /** Adds a multiple of each entry at its place. */
  public static void scatter(double[] entries, double factor, int[] places, double[] sums) {
    for (int i = 0; i < places.length; i++) {
      sums[places[i]] += factor * entries[i];
    }
  }
}
