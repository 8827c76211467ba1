package dev.fermiac;

import dev.fermiac.internal.model.Observations;
import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.Range;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;

/** A finite Markov chain, given by its transition matrix. It is immutable. */
public final class MarkovChain {
  private final double[][] rows;

  private MarkovChain(double[][] rows) {
    this.rows = rows;
  }

  /** Takes one row for each state: the probabilities of going from it to each state. */
  public static MarkovChain of(double[]... rows) {
    Range.POSITIVE.require(
        "A chain's", "number of states", Observations.present("A chain's rows", rows).length);
    double[][] copy = new double[rows.length][];
    Arrays.setAll(copy, i -> distribution("Row " + i, rows[i], rows.length));
    return new MarkovChain(copy);
  }

  private static double[] distribution(String name, double[] probabilities, int states) {
    try {
      double sum = CategoricalFamily.checkedSum(states, probabilities);
      return Arrays.stream(probabilities).map(p -> p / sum).toArray();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  /** Returns the distribution after some steps from a starting one. */
  public double[] distributionAfter(double[] start, long steps) {
    Range.NON_NEGATIVE.require("The number of", "steps", (double) steps);
    double[] distribution = distribution("The start", start, rows.length);
    // Squaring a matrix costs as much as one step for each of its rows.
    double[][] power = rows;
    for (long left = steps; left > 0; ) {
      if (left % 2 == 1 || left <= 2L * rows.length) {
        distribution = times(distribution, power);
        left--;
      } else {
        double[][] base = power;
        power = Arrays.stream(base).map(row -> times(row, base)).toArray(double[][]::new);
        left /= 2;
      }
    }
    return distribution;
  }

  /** Renormalizes, or rounding would grow with every squaring. */
  private static double[] times(double[] distribution, double[][] matrix) {
    double[] next = new double[distribution.length];
    for (int from = 0; from < next.length; from++) {
      for (int to = 0; to < next.length; to++) {
        next[to] += distribution[from] * matrix[from][to];
      }
    }
    return normalized(next);
  }

  private static double[] normalized(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /**
   * Returns the distribution that a step leaves unchanged.
   *
   * @throws IllegalStateException if there are several, as when two sets of states are never left
   */
  public double[] stationary() {
    int[] states = closedClass("stationary distribution");
    int n = states.length;
    double[][] p = new double[n][];
    Arrays.setAll(p, i -> Arrays.stream(states).mapToDouble(j -> rows[states[i]][j]).toArray());
    // Grassmann, Taksar and Heyman's elimination, which never subtracts and so loses no digits.
    double[] leaving = new double[n];
    for (int last = n - 1; last > 0; last--) {
      leaving[last] = Arrays.stream(p[last], 0, last).sum();
      for (int j = 0; j < last && leaving[last] > 0; j++) {
        p[last][j] /= leaving[last];
      }
      for (int i = 0; i < last; i++) {
        for (int j = 0; j < last; j++) {
          p[i][j] += p[i][last] * p[last][j];
        }
      }
    }
    double[] weights = new double[rows.length];
    weights[states[0]] = 1;
    for (int j = 1; j < n; j++) {
      double entering = 0;
      for (int i = 0; i < j; i++) {
        entering += weights[states[i]] * p[i][j];
      }
      // The ratio of the two flows may overflow, so the larger is scaled to 1.
      double larger = Math.max(entering, leaving[j]);
      if (larger == 0) {
        throw new IllegalStateException(
            "The chances of entering and leaving state "
                + states[j]
                + " are too small for a double");
      }
      for (int i = 0; i < j; i++) {
        weights[states[i]] *= leaving[j] / larger;
      }
      weights[states[j]] = entering / larger;
      weights = normalized(weights);
    }
    return weights;
  }

  /** Returns whether every state can be reached from every other. */
  public boolean isIrreducible() {
    return reachesAll(0, true) && reachesAll(0, false);
  }

  /**
   * Returns the greatest common divisor of the times at which a state can recur.
   *
   * @throws IllegalStateException unless the chain is irreducible, as its states may differ in that
   */
  public int period() {
    if (!isIrreducible()) {
      throw new IllegalStateException("The chain is not irreducible, so it has no one period");
    }
    int[] depths = depths(0, true);
    int period = 0;
    for (int from = 0; from < rows.length; from++) {
      for (int to = 0; to < rows.length; to++) {
        period = rows[from][to] > 0 ? gcd(period, Math.abs(depths[from] + 1 - depths[to])) : period;
      }
    }
    return period;
  }

  /** Returns whether some one number of steps can lead from every state to every state. */
  public boolean isRegular() {
    return isIrreducible() && period() == 1;
  }

  private static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  /** Returns the states that every state leads to, which are then never left. */
  private int[] closedClass(String wanted) {
    for (int state = 0; state < rows.length; state++) {
      if (reachesAll(state, false)) {
        int[] depths = depths(state, true);
        return IntStream.range(0, rows.length).filter(other -> depths[other] >= 0).toArray();
      }
    }
    throw new IllegalStateException(
        "The chain has several sets of states that are never left, so it has no one " + wanted);
  }

  private boolean reachesAll(int state, boolean forward) {
    return Arrays.stream(depths(state, forward)).allMatch(depth -> depth >= 0);
  }

  /** Returns the fewest steps from a state to each other, or to it from each other; -1 for none. */
  private int[] depths(int start, boolean forward) {
    int[] depths = new int[rows.length];
    Arrays.fill(depths, -1);
    depths[start] = 0;
    Queue<Integer> queue = new ArrayDeque<>(List.of(start));
    for (Integer from = queue.poll(); from != null; from = queue.poll()) {
      for (int to = 0; to < rows.length; to++) {
        if (depths[to] < 0 && (forward ? rows[from][to] : rows[to][from]) > 0) {
          depths[to] = depths[from] + 1;
          queue.add(to);
        }
      }
    }
    return depths;
  }
}
