package dev.fermiac.internal.posterior.tally;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.math.column.Columns;
import java.nio.DoubleBuffer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/**
 * The first two moments of a numeric slot. They are taken about a sampled value, so that a small
 * spread far from zero keeps its digits.
 */
class MomentSums extends Sums {
  private final double[] spare;
  private double centre;
  private double weight;

  // Over batches, with A the weighted sum of x - centre, B that of its square, and D the
  // denominator.
  private double a;
  private double b;
  private double aa;
  private double ab;
  private double bb;
  private double ad;
  private double bd;
  private double dd;
  private double largestB;

  MomentSums(double[] spare) {
    this.spare = spare;
  }

  @Override
  void clear() {
    centre = weight = a = b = aa = ab = bb = ad = bd = dd = largestB = 0;
  }

  @Override
  void add(Block block, int slot, Weights weights) {
    double[] x = values(block, slot);
    if (weight < weights.sum * 1e-3 && !weights.plain) {
      int heaviest = 0;
      while (weights.doubles[heaviest] < 1) {
        heaviest++;
      }
      recentre(Double.isFinite(x[heaviest]) ? x[heaviest] : 0);
    }
    double[] lanes = weights.lanes;
    Columns.current().moments(x, centre, weights.doubles, lanes, weights.count);
    if (!Columns.current().within(lanes, -Double.MAX_VALUE, Double.MAX_VALUE, lanes.length)) {
      // Zero times infinity is NaN, so weightless particles must be left out.
      for (int p = 0; p < Columns.padded(weights.count); p++) {
        spare[p] = weights.doubles[p] > 0 ? x[p] : centre;
      }
      Columns.current().moments(spare, centre, weights.doubles, lanes, weights.count);
    }
    addSpread(block, slot, x, weights);
    weight += weights.sum;
    double mean = a;
    for (int batch = 0; batch < weights.batches; batch++) {
      mean += weights.batchSum(lanes, 0, batch);
    }
    mean = weights.plain || weight == 0 ? 0 : mean / weight;
    for (int batch = 0; batch < weights.batches; batch++) {
      double first = weights.batchSum(lanes, 0, batch);
      double second = weights.batchSum(lanes, Columns.LANES, batch);
      double denominator = weights.denominators[batch];
      a += first;
      b += second;
      aa += first * first;
      ab += first * second;
      bb += second * second;
      ad += first * denominator;
      bd += second * denominator;
      dd += denominator * denominator;
      // About the mean so far, since the centre may be an outlier.
      largestB = Math.max(largestB, second - 2 * mean * first + mean * mean * denominator);
    }
  }

  /** Returns each particle's value, or its expectation where the slot was summed out. */
  private double[] values(Block block, int slot) {
    double[][] shares = block.shares(slot);
    for (int p = 0; shares != null && p < block.count(); p++) {
      spare[p] = block.leastShared(slot);
      for (int state = 1; state < shares.length; state++) {
        spare[p] += state * shares[state][p];
      }
    }
    return shares != null ? spare : block.asReals(slot, spare);
  }

  /** Adds the variance that a summed slot has within each particle. */
  private static void addSpread(Block block, int slot, double[] means, Weights weights) {
    double[][] shares = block.shares(slot);
    for (int state = 0; shares != null && state < shares.length; state++) {
      for (int p = 0; p < block.count(); p++) {
        double deviation = block.leastShared(slot) + state - means[p];
        weights.lanes[Columns.LANES + p % Columns.LANES] +=
            weights.doubles[p] * shares[state][p] * deviation * deviation;
      }
    }
  }

  /** With s the shift, A becomes A + s D, and B becomes B + 2 s A + s s D. */
  private void recentre(double to) {
    double s = centre - to;
    centre = to;
    if (s == 0 || weight == 0) {
      return;
    }
    double s2 = s * s;
    bb += 4 * s * ab + s2 * (4 * aa + 2 * bd) + 4 * s * s2 * ad + s2 * s2 * dd;
    ab += s * (2 * aa + bd) + 3 * s2 * ad + s * s2 * dd;
    bd += 2 * s * ad + s2 * dd;
    aa += 2 * s * ad + s2 * dd;
    ad += s * dd;
    b += 2 * s * a + s2 * weight;
    a += s * weight;
  }

  @Override
  void rescale(double factor) {
    weight *= factor;
    a *= factor;
    b *= factor;
    largestB *= factor;
    double squared = factor * factor;
    aa *= squared;
    ab *= squared;
    bb *= squared;
    ad *= squared;
    bd *= squared;
    dd *= squared;
  }

  @Override
  void merge(Sums sums) {
    MomentSums other = (MomentSums) sums;
    if (other.weight > weight) {
      recentre(other.centre);
    } else {
      other.recentre(centre);
    }
    weight += other.weight;
    a += other.a;
    b += other.b;
    aa += other.aa;
    ab += other.ab;
    bb += other.bb;
    ad += other.ad;
    bd += other.bd;
    dd += other.dd;
    largestB = Math.max(largestB, other.largestB);
  }

  @Override
  void write(DoubleConsumer out) {
    DoubleStream.of(centre, weight, a, b, aa, ab, bb, ad, bd, dd, largestB).forEach(out);
  }

  @Override
  void read(DoubleBuffer in) {
    centre = in.get();
    weight = in.get();
    a = in.get();
    b = in.get();
    aa = in.get();
    ab = in.get();
    bb = in.get();
    ad = in.get();
    bd = in.get();
    dd = in.get();
    largestB = in.get();
  }

  final double mean(Tally tally) {
    return centre + a / tally.denominator();
  }

  final double meanVariance(Tally tally) {
    return tally.variance(spread(a / tally.denominator(), aa, ad, tally.denominatorSquares));
  }

  final double variance(Tally tally) {
    double m = a / tally.denominator();
    return Math.max(0, b / tally.denominator() - m * m);
  }

  /** The variance's influence is (B - 2 m A), less its own average times D. */
  final double varianceVariance(Tally tally) {
    double m = a / tally.denominator();
    double average = (b - 2 * m * a) / tally.denominator();
    double squares = bb - 4 * m * ab + 4 * m * m * aa;
    return tally.variance(spread(average, squares, bd - 2 * m * ad, tally.denominatorSquares));
  }

  /** Returns the share of the variance that comes from one batch. */
  final double largestShare(Tally tally) {
    double total = tally.plain ? b : variance(tally) * tally.denominator();
    return total > 0 ? Math.min(1, largestB / total) : 0;
  }

  /** Returns the share of the variance's own variance that comes from one batch. */
  final double largestShareOfError(Tally tally) {
    double total = varianceVariance(tally) * tally.denominator() * tally.denominator();
    double excess = largestB - variance(tally) * tally.denominator() / (double) tally.batches();
    return total > 0 ? excess * excess / total : 0;
  }
}
