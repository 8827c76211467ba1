package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.spi.family.NormalFamily;
import java.util.Arrays;

/**
 * What each particle of a cloud says about one slot: a value, a normal distribution, or a list of
 * probabilities.
 */
final class ParticleConditionals {
  /** By particle, as of the last {@link #moments} or {@link #probabilities}. */
  final double[] values;

  final double[] variances;
  private final int[] states;

  ParticleConditionals(int size, int[] states) {
    this.states = states;
    values = new double[size];
    variances = new double[size];
  }

  /** Writes each particle's mean and variance. */
  void moments(ParticleCloud cloud, int slot) {
    Arrays.fill(variances, 0);
    if (cloud.held[slot] == ParticleCloud.Held.NORMAL) {
      int row = cloud.rows.indexOf(slot);
      System.arraycopy(cloud.normal.get(ParticleCloud.mean(row)), 0, values, 0, cloud.size);
      for (int noise = 0; noise <= row; noise++) {
        double[] factor = cloud.normal.get(ParticleCloud.mean(row) + 1 + noise);
        Loops.addProducts(variances, factor, factor, cloud.size);
      }
    } else if (cloud.held[slot] == ParticleCloud.Held.TABLE) {
      Arrays.fill(values, 0);
      for (int cell = 0; cell < cells(cloud); cell++) {
        int state = state(cloud, cell, slot);
        for (int p = 0; p < cloud.size; p++) {
          double share = Math.exp(cloud.cells.get(cell)[p]);
          values[p] += share * state;
          variances[p] += share * state * state;
        }
      }
      for (int p = 0; p < cloud.size; p++) {
        variances[p] = Math.max(0, variances[p] - values[p] * values[p]);
      }
    } else if (cloud.column(slot) instanceof int[] ints) {
      for (int p = 0; p < cloud.size; p++) {
        values[p] = ints[p];
      }
    } else {
      System.arraycopy(cloud.column(slot), 0, values, 0, cloud.size);
    }
    clearDead(cloud);
  }

  /** Writes each particle's probability that the value is within these bounds. */
  void probabilities(ParticleCloud cloud, int slot, double least, double greatest) {
    if (cloud.held[slot] == ParticleCloud.Held.TABLE) {
      Arrays.fill(values, 0);
      for (int cell = 0; cell < cells(cloud); cell++) {
        int state = state(cloud, cell, slot);
        for (int p = 0; p < cloud.size && state >= least && state <= greatest; p++) {
          values[p] += Math.exp(cloud.cells.get(cell)[p]);
        }
      }
      clearDead(cloud);
      return;
    }
    moments(cloud, slot);
    for (int p = 0; p < cloud.size; p++) {
      double mean = values[p];
      values[p] =
          variances[p] > 0
              ? below(greatest, mean, variances[p]) - below(least, mean, variances[p])
              : mean >= least && mean <= greatest ? 1 : 0;
    }
  }

  private static double below(double x, double mean, double variance) {
    return Double.isInfinite(x)
        ? (x > 0 ? 1 : 0)
        : NormalFamily.standardCdf((x - mean) / Math.sqrt(variance));
  }

  /** A dead particle's values may be anything. */
  private void clearDead(ParticleCloud cloud) {
    for (int p = 0; cloud.anyDead && p < cloud.size; p++) {
      if (cloud.weights[p] == 0) {
        values[p] = variances[p] = 0;
      }
    }
  }

  int cells(ParticleCloud cloud) {
    int cells = 1;
    for (int digit = 0; digit < cloud.digits.size(); digit++) {
      cells *= states[cloud.digits.get(digit)];
    }
    return cells;
  }

  int state(ParticleCloud cloud, int cell, int slot) {
    int rest = cell;
    for (int digit = 0; cloud.digits.get(digit) != slot; digit++) {
      rest /= states[cloud.digits.get(digit)];
    }
    return rest % states[slot];
  }
}
