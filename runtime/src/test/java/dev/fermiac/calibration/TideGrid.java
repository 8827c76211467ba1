package dev.fermiac.calibration;

import java.util.Arrays;

/** Solves a {@link Tide} as a hidden Markov chain on a grid, forwards and then backwards. */
final class TideGrid {
  private final double width;
  private final int points;

  /** From each cell to each other. The cells of the falling regime come first. */
  private final double[][] moves;

  TideGrid(Tide tide, double width) {
    this.width = width;
    points = (int) (12 / width);
    moves = new double[2 * points][2 * points];
    for (int from = 0; from < moves.length; from++) {
      for (int to = 0; to < moves.length; to++) {
        double mean = tide.memory() * level(from) + (to < points ? -tide.push() : tide.push());
        double regime = from / points == to / points ? 0.8 : 0.2;
        moves[from][to] = regime * Truth.normal(level(to), mean, tide.drift()) * width;
      }
    }
  }

  private double level(int cell) {
    return cell % points * width - 6;
  }

  /** Names each step's values as a whole series does, and the last step's as a filter does too. */
  Truth given(double[] readings, double noise) {
    Truth truth = new Truth();
    add(truth, readings, noise, 1);
    return truth;
  }

  Truth withUnknownNoise(double[] readings) {
    Truth truth = new Truth();
    for (int k = -24; k <= 24; k++) {
      add(truth, readings, Math.exp(0.1 * k), Truth.normal(0.1 * k, 0, 0.4) * 0.1);
    }
    return truth;
  }

  /** A NaN reading is missing. */
  private void add(Truth truth, double[] readings, double noise, double prior) {
    double[][] forward = new double[readings.length][moves.length];
    Arrays.setAll(forward[0], cell -> prior / 2 * Truth.normal(level(cell), 0, 1) * width);
    for (int t = 0; t < readings.length; t++) {
      for (int from = 0; t > 0 && from < moves.length; from++) {
        for (int to = 0; to < moves.length; to++) {
          forward[t][to] += forward[t - 1][from] * moves[from][to];
        }
      }
      weigh(forward[t], readings[t], noise);
    }
    double[] backward = new double[moves.length];
    Arrays.fill(backward, 1);
    for (int t = readings.length - 1; t >= 0; t--) {
      for (int cell = 0; cell < moves.length; cell++) {
        double mass = forward[t][cell] * backward[cell];
        record(truth, "[" + t + "]", cell, mass);
        if (t == readings.length - 1) {
          record(truth, "", cell, mass);
          truth.add("noise", noise, mass);
        }
      }
      double[] later = backward.clone();
      weigh(later, readings[t], noise);
      Arrays.setAll(backward, from -> dot(moves[from], later));
    }
  }

  private void record(Truth truth, String step, int cell, double mass) {
    truth.add("level" + step, level(cell), mass);
    truth.add("rising" + step, cell < points ? 0 : 1, mass);
  }

  private void weigh(double[] masses, double reading, double noise) {
    if (!Double.isNaN(reading)) {
      Arrays.setAll(masses, cell -> masses[cell] * Truth.normal(reading, level(cell), noise));
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
