package dev.fermiac.internal.exact.graph;

/**
 * Draws a variable whose bucket was split, in proportion to the product of its tables.
 *
 * <p>Liu, Fisher and Ihler (2015) draw from a mixture of the tables. The product keeps their bound
 * on the weights, since by Hölder's inequality it sums to at most 1; but it never draws a state
 * that one table forbids, and the weight does not depend on the state drawn.
 */
final class ProductStep implements GuideStep {
  /** Masses are rounded up to whole parts of this, which doubles add exactly. */
  private static final double WHOLE = 0x1p48;

  private static final int SPARE_BITS = BITS - 48;

  /** A deferred weight is moved into logs below this, so that the next step cannot underflow. */
  private static final double SMALL = 0x1p-150;

  final int states;
  final RowFinder[] rows;
  private final int variable;
  private final double[][] tables;

  /** Whether the tables stay in logs, because their product could underflow. */
  private final boolean inLogs;

  /** Takes over tables of logs that are at most 0. */
  ProductStep(int variable, int states, RowFinder[] rows, double[][] tables) {
    this.variable = variable;
    this.states = states;
    this.rows = rows;
    this.tables = tables;
    double leastProduct = 0;
    for (double[] table : tables) {
      double least = 0;
      for (double log : table) {
        least = log < least && log > Double.NEGATIVE_INFINITY ? log : least;
      }
      leastProduct += least;
    }
    inLogs = leastProduct < -ScaledTable.DEEPEST * ScaledTable.LN2;
    if (!inLogs) {
      for (double[] table : tables) {
        for (int i = 0; i < table.length; i++) {
          table[i] = Logs.exp(table[i]);
        }
      }
    }
  }

  @Override
  public void draw(GuideScratch scratch, int[][] columns, double[] logWeights, int count) {
    for (int t = 0; t < tables.length; t++) {
      rows[t].find(columns, scratch.rows[t], count);
    }
    int[] drawn = columns[variable];
    double[] masses = scratch.masses;
    for (int p = 0; p < count; p++) {
      double sum = inLogs ? massesFromLogs(scratch, p) : masses(scratch, p);
      if (sum == 0) {
        drawn[p] = 0;
        logWeights[p] = Double.NEGATIVE_INFINITY;
        continue;
      }
      // The margin leaves room to round each state up; the last possible one gets what is left.
      double scale = (WHOLE - 2.0 * states) / sum;
      int last = states - 1;
      while (masses[last] == 0) {
        last--;
      }
      double uniform = (double) (scratch.uniforms[p] >>> SPARE_BITS);
      int state = 0;
      double end = 0;
      for (int s = 0; s < last; s++) {
        end += Math.ceil(masses[s] * scale);
        state += (int) (Double.doubleToRawLongBits(end - 0.5 - uniform) >>> 63);
      }
      drawn[p] = state;
      double width = state == last ? WHOLE - end : Math.ceil(masses[state] * scale);
      if (inLogs) {
        logWeights[p] += logMass(scratch, p, state) - Math.log(width / WHOLE);
      } else {
        double weight = scratch.weights[p] * (masses[state] * WHOLE / width);
        if (weight < SMALL) {
          logWeights[p] += Math.log(weight);
          weight = 1;
        }
        scratch.weights[p] = weight;
      }
    }
  }

  private double masses(GuideScratch scratch, int p) {
    double[] masses = scratch.masses;
    double[] first = tables[0];
    double[] second = tables[1];
    int firstRow = scratch.rows[0][p] * states;
    int secondRow = scratch.rows[1][p] * states;
    double sum = 0;
    for (int s = 0; s < states; s++) {
      double mass = first[firstRow + s] * second[secondRow + s];
      for (int t = 2; t < tables.length; t++) {
        mass *= tables[t][scratch.rows[t][p] * states + s];
      }
      masses[s] = mass;
      sum += mass;
    }
    return sum;
  }

  private double massesFromLogs(GuideScratch scratch, int p) {
    double[] masses = scratch.masses;
    for (int s = 0; s < states; s++) {
      masses[s] = logMass(scratch, p, s);
    }
    double most = Logs.max(masses, 0, 1, states);
    double sum = 0;
    for (int s = 0; s < states; s++) {
      boolean possible = masses[s] > Double.NEGATIVE_INFINITY;
      masses[s] = possible ? Math.max(Logs.exp(masses[s] - most), Double.MIN_NORMAL) : 0;
      sum += masses[s];
    }
    return sum;
  }

  private double logMass(GuideScratch scratch, int p, int state) {
    double log = 0;
    for (int t = 0; t < tables.length; t++) {
      log += tables[t][scratch.rows[t][p] * states + state];
    }
    return log;
  }
}
