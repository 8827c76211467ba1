package dev.fermiac.spi.family;

import java.util.Arrays;

/**
 * Gives a law an array of integers, or a matrix, as the one array of doubles that families take.
 */
public final class FlatValues {
  private double[][] byLength = {};

  private FlatValues() {}

  public static double logDensity(Law law, int[] x) {
    synchronized (law) {
      return law.logDensity(of(law, x));
    }
  }

  public static double logDensity(Law law, double[][] x) {
    synchronized (law) {
      return law.logDensity(of(law, x));
    }
  }

  /** Returns a buffer of the law's. */
  public static double[] of(Law law, int[] x) {
    double[] flat = buffer(law, x.length);
    for (int k = 0; k < x.length; k++) {
      flat[k] = x[k];
    }
    return flat;
  }

  /** Returns a buffer of the law's. */
  public static double[] of(Law law, double[][] x) {
    int size = law.dimension();
    boolean fits = x.length == size;
    for (int i = 0; fits && i < size; i++) {
      fits = x[i] != null && x[i].length == size;
    }
    if (!fits) {
      throw new IllegalArgumentException(
          law.name() + " is " + size + " by " + size + ", but its value is not");
    }
    double[] flat = buffer(law, size * size);
    for (int i = 0; i < size; i++) {
      System.arraycopy(x[i], 0, flat, i * size, size);
    }
    return flat;
  }

  private static double[] buffer(Law law, int length) {
    FlatValues own = law.workspace(FlatValues.class, FlatValues::new);
    for (double[] each : own.byLength) {
      if (each.length == length) {
        return each;
      }
    }
    double[] made = new double[length];
    own.byLength = Arrays.copyOf(own.byLength, own.byLength.length + 1);
    own.byLength[own.byLength.length - 1] = made;
    return made;
  }
}
