package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.internal.posterior.SmallSampleErrors;

/**
 * Estimates a filter's standard errors from its genealogy (Chan and Lai, 2013), with ancestors that
 * are renewed as they die out (Olsson and Douc, 2019). It follows groups of particles. Resampling
 * keeps their order, so a group's offspring stay side by side, and only the borders need be kept.
 * Groups act as nearly independent filters, until so few are left that younger ones must take over.
 */
public final class Lineage {
  /**
   * The groups made at the start; an older and a younger set that are renewed before they grow
   * uneven, for the evidence; and two that are renewed by time alone, to see whether they die out.
   */
  private static final int AGES = 5;

  private static final int FIRST = 0;
  public static final int OLDER = 1;
  public static final int YOUNGER = 2;
  private static final int ELDEST = 3;
  private static final int ELDER = 4;
  static final int MOST_GROUPS = 64;

  /**
   * Time is counted in what resampling throws away: the log of the particles over their effective
   * number. The younger groups take over after this much, or once their shares vary this much.
   */
  private static final double MATURE = 14;

  private static final double UNEVEN = 0.04;

  /** How long the filter is taken to remember a depletion. */
  private static final double RECOVERY = 7;

  /**
   * The eldest groups have died out when fewer than this are left, or fewer still with few
   * particles.
   */
  private static final double FEW = 16;

  private static final double PARTICLES_FOR_A_SURVIVOR = 500;

  /**
   * A value's particles must be worth this many unrelated ones for its error to be told, or down to
   * the second number where a lively value, with its usual loss, would be worth no more.
   */
  private static final double FEW_UNRELATED = 50;

  private static final double FEWEST_UNRELATED = 20;
  private static final double USUAL_LOSS = 4;

  final int groups;

  /** By age, where each group starts, and then the end. */
  public final int[][] borders;

  /** By age, each group's share of the weight. Only the older and the younger are kept up. */
  public final double[][] shares;

  /**
   * The ages of the younger and the elder groups, and the time until the last depletion is
   * forgotten.
   */
  public double youngerAge;

  public double elderAge;
  public double recovering;

  /**
   * What the latest weights added to the variance of the log evidence, and the variance of their
   * own share.
   */
  double addedVariance;

  double stepVariance;
  private final int size;
  private final double[] sums;
  private final double[] parts;

  Lineage(int size) {
    this.size = size;
    groups = Math.min(size, Math.max(2, Math.min(MOST_GROUPS, size / 8)));
    borders = new int[AGES][groups + 1];
    shares = new double[AGES][groups];
    sums = new double[groups];
    parts = new double[groups];
  }

  void reset() {
    youngerAge = elderAge = recovering = 0;
    for (int age = 0; age < AGES; age++) {
      renew(age);
      shareBySize(age);
    }
  }

  void setTo(Lineage other) {
    youngerAge = other.youngerAge;
    elderAge = other.elderAge;
    recovering = other.recovering;
    for (int age = 0; age < AGES; age++) {
      System.arraycopy(other.borders[age], 0, borders[age], 0, groups + 1);
      System.arraycopy(other.shares[age], 0, shares[age], 0, groups);
    }
  }

  private int evenBorder(int group) {
    return (int) ((long) group * size / groups);
  }

  private void renew(int age) {
    for (int group = 0; group <= groups; group++) {
      borders[age][group] = evenBorder(group);
    }
  }

  private void shareBySize(int age) {
    double each = 1.0 / size;
    for (int group = 0; group < groups; group++) {
      shares[age][group] = (borders[age][group + 1] - borders[age][group]) * each;
    }
  }

  /**
   * Takes, for each old particle and then for the end, where its offspring start. Returns whether
   * they all descend from a few. That shows a run of surprises in one direction, which no single
   * step's weights do.
   */
  boolean resample(int[] starts, double effectiveSize) {
    double time = Math.log(size / effectiveSize);
    youngerAge += time;
    elderAge += time;
    recovering = Math.max(0, recovering - Math.min(1, time));
    boolean mature = youngerAge >= MATURE || unevenness(shares[YOUNGER]) > UNEVEN;
    for (int[] each : borders) {
      for (int group = 0; group <= groups; group++) {
        each[group] = starts[each[group]];
      }
    }
    shareBySize(ELDEST);
    boolean diedOut =
        groups > 2
            && survivors(ELDEST) < Math.max(2, Math.min(FEW, size / PARTICLES_FOR_A_SURVIVOR));
    if (mature) {
      promote(YOUNGER, OLDER);
      youngerAge = 0;
    }
    if (diedOut) {
      renew(ELDER);
    }
    if (diedOut || elderAge >= MATURE) {
      promote(ELDER, ELDEST);
      elderAge = 0;
    }
    shareBySize(OLDER);
    shareBySize(YOUNGER);
    return diedOut;
  }

  private void promote(int age, int next) {
    System.arraycopy(borders[age], 0, borders[next], 0, groups + 1);
    renew(age);
  }

  private double unevenness(double[] some) {
    double even = 1.0 / groups;
    double sum = 0;
    for (double share : some) {
      sum += (share - even) * (share - even);
    }
    return sum;
  }

  /**
   * Takes the new weights of some pieces that no older or younger group's border crosses, and
   * returns their sum.
   */
  double weigh(int[] cuts, double[] weights, int pieces) {
    double correction = groups / Math.max(1.0, groups - 1);
    double total = Loops.sum(weights, 0, pieces);
    shareByPiece(OLDER, cuts, weights, 1 / total);
    addedVariance = correction * (unevenness(sums) - unevenness(shares[OLDER]));
    double older = adoptSums(OLDER);
    shareByPiece(YOUNGER, cuts, weights, 1 / total);
    stepVariance = correction * Math.max(older, adoptSums(YOUNGER));
    return total;
  }

  private void shareByPiece(int age, int[] cuts, double[] weights, double scale) {
    for (int group = 0, piece = 0; group < groups; group++) {
      double sum = 0;
      while (cuts[piece] < borders[age][group + 1]) {
        sum += weights[piece++];
      }
      sums[group] = sum * scale;
    }
  }

  /** Returns the sum of the squared changes in the shares. */
  private double adoptSums(int age) {
    double squares = 0;
    for (int group = 0; group < groups; group++) {
      double change = sums[group] - shares[age][group];
      squares += change * change;
      shares[age][group] = sums[group];
    }
    return squares;
  }

  /** Returns the factor for an error that comes from the spread of the older groups' shares. */
  double studentFactor() {
    return studentFactor(survivors(OLDER));
  }

  private static double studentFactor(double groups) {
    return SmallSampleErrors.studentFactor(Math.max(3, groups));
  }

  /**
   * Returns whether so few of the eldest groups are left that a value might be {@link #degenerate}.
   */
  boolean sparse() {
    shareBySize(ELDEST);
    return survivors(ELDEST) < FEW_UNRELATED / 2;
  }

  /**
   * Returns whether a few of the eldest groups explain a value's spread. A lively value forgets its
   * ancestors, but one that hardly moves is worth no more than they are.
   */
  boolean degenerate(ParticleCloud cloud, int slot) {
    double centre = cloud.get(slot, cloud.living(0));
    double mean = 0;
    double squares = 0;
    for (int group = 0; group < groups; group++) {
      double sum = 0;
      for (int p = borders[ELDEST][group]; p < borders[ELDEST][group + 1]; p++) {
        double deviation = cloud.weights[p] > 0 ? cloud.get(slot, p) - centre : 0;
        sum += cloud.weights[p] * deviation;
        squares += cloud.weights[p] * deviation * deviation;
      }
      parts[group] = sum / cloud.total;
      mean += parts[group];
    }
    share(ELDEST, cloud.weights, sums);
    double between = 0;
    for (int group = 0; group < groups; group++) {
      double part = parts[group] - sums[group] * mean;
      between += part * part / (1 - sums[group] + 1.0 / size);
    }
    double wanted =
        Math.max(FEWEST_UNRELATED, Math.min(FEW_UNRELATED, cloud.effectiveSize / USUAL_LOSS));
    return wanted * between > squares / cloud.total - mean * mean;
  }

  private void share(int age, double[] weights, double[] out) {
    double total = 0;
    for (int group = 0; group < groups; group++) {
      out[group] = Loops.sum(weights, borders[age][group], borders[age][group + 1]);
      total += out[group];
    }
    double inverse = 1 / total;
    for (int group = 0; group < groups; group++) {
      out[group] *= inverse;
    }
  }

  void noteDepletion() {
    recovering = RECOVERY;
  }

  /** Returns how many of the first groups the weight is effectively spread over. */
  double firstSurvivors(double[] weights) {
    share(FIRST, weights, shares[FIRST]);
    return survivors(FIRST);
  }

  private double survivors(int age) {
    return 1 / Loops.dot(shares[age], shares[age], 0, groups);
  }

  /**
   * Returns the standard error of a weighted mean, given each weighted deviation from it, of which
   * each particle has some in a row. Of the estimates from each age, particles and terms, the
   * largest is taken, since each misses what lies beyond its reach.
   */
  double error(double[] deviations, int each) {
    double variance = Loops.dot(deviations, deviations, 0, size * each);
    if (size == 1) {
      return Math.sqrt(variance);
    }
    double ofParticles = 0;
    for (int p = 0; each > 1 && p < size; p++) {
      double part = Loops.sum(deviations, p * each, (p + 1) * each);
      ofParticles += part * part;
    }
    variance = Math.max(variance, ofParticles);
    for (int[] some : borders) {
      double sum = 0;
      for (int group = 0; group < groups; group++) {
        double part = Loops.sum(deviations, some[group] * each, some[group + 1] * each);
        sum += part * part;
      }
      variance = Math.max(variance, sum * groups / Math.max(1, groups - 1));
    }
    return Math.sqrt(variance) * studentFactor(groups);
  }
}
