package dev.fermiac.baddata;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.stream.Stream;

/** Good data for any of the {@link Clinics}, for a test to spoil. */
final class Rows {
  int size = 2;
  int groups = 2;
  int[] group = {0, 1};
  double[] x = {0.1, 0.2};
  double[] noise = {1, 1};
  int[] trials = {1, 2};
  double[] y = {0.5, 1};
  int[] hits = {1, 1};
  double[] delay = {0.1, 0.2};

  void empty() {
    size = 0;
    group = trials = hits = new int[0];
    x = noise = y = delay = new double[0];
  }

  void scribble() {
    Stream.of(x, noise, y, delay).forEach(array -> Arrays.fill(array, NaN));
    Stream.of(group, trials, hits).forEach(array -> Arrays.fill(array, -1));
  }
}
