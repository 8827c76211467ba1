package dev.fermiac.internal.posterior.tally;

import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.SmallSampleErrors;
import dev.fermiac.spi.Kind;
import java.util.Arrays;

/** Reads estimates and their standard errors from a tally. */
public final class Estimates {
  private final Tally tally;
  private final Program program;
  private final boolean aimed;

  /**
   * Makes a view of a tally.
   *
   * @param aimed whether the user's proposal drew the samples, perhaps to reach a rare event
   */
  public Estimates(Tally tally, Program program, boolean aimed) {
    this.tally = tally;
    this.program = program;
    this.aimed = aimed;
  }

  /**
   * Adds to a variance the effect of one typical sample that might have been drawn and was not.
   * Without it, an event seen never, or only with tiny weights, would seem precisely known.
   */
  private double guarded(double variance) {
    double unseen = 1 / Math.max(1, tally.effectiveSampleSize());
    return aimed && variance > 0 ? Math.sqrt(variance) : Math.sqrt(variance + unseen * unseen);
  }

  /** Returns the error of a function's average. An indicator is guarded like any probability. */
  public double errorOf(double[] values, double variance) {
    if (Sample.constant(values)) {
      return guarded(0);
    }
    return Arrays.stream(values).allMatch(v -> v == 0 || v == 1)
        ? guarded(variance)
        : Math.sqrt(variance);
  }

  public double probability(int slot, int value) {
    return tally.sums(slot) instanceof StateSums states
        ? states.probability(value, tally)
        : integers(slot).probability(value, tally);
  }

  public double probabilityError(int slot, int value) {
    if (!random(slot)) {
      return 0;
    }
    double variance =
        tally.sums(slot) instanceof StateSums states
            ? states.variance(value, tally)
            : integers(slot).probabilityVariance(value, tally);
    double probability = probability(slot, value);
    double error = probability == 1 ? 0 : Math.sqrt(variance);
    return aimed && error > 0
        ? error
        : SmallSampleErrors.guard(probability, error, tally.effectiveSampleSize());
  }

  public boolean hasMarginal(int slot) {
    return tally.sums(slot) instanceof IntegerSums integers
        ? integers.complete()
        : tally.sums(slot) instanceof StateSums;
  }

  public int quantile(int slot, double p) {
    return integers(slot).quantile(p, tally);
  }

  public double mean(int slot) {
    return moments(slot).mean(tally);
  }

  public double meanError(int slot) {
    double variance = moments(slot).meanVariance(tally);
    boolean counted = tally.sums(slot) instanceof IntegerSums;
    return !random(slot) ? 0 : counted || variance == 0 ? guarded(variance) : Math.sqrt(variance);
  }

  public double sd(int slot) {
    return Math.sqrt(moments(slot).variance(tally));
  }

  public double sdError(int slot) {
    double sd = sd(slot);
    if (sd == 0) {
      return random(slot) ? Math.sqrt(guarded(0)) : 0;
    }
    return Math.sqrt(moments(slot).varianceVariance(tally)) / (2 * sd);
  }

  public double logEvidence() {
    return tally.logTotalWeight() - Math.log((double) tally.samples());
  }

  /** Returns the relative error of the mean weight. */
  public double logEvidenceError() {
    double n = (double) tally.samples();
    return n < 2 ? 1 : Math.sqrt(Math.max(0, n / tally.effectiveSampleSize() - 1) / (n - 1));
  }

  /** Returns the largest standard error of a slot's probabilities, or that of its mean. */
  public double error(int slot) {
    if (tally.evidence().known(slot)) {
      return 0;
    }
    if (!(tally.sums(slot) instanceof StateSums states)) {
      return meanError(slot);
    }
    double largest = 0;
    for (int state = 0; state < states.states(); state++) {
      largest = Math.max(largest, probabilityError(slot, state));
    }
    return largest;
  }

  /**
   * Returns whether one batch holds so much of a real slot's variance that its mean may not exist.
   */
  public boolean heavyTailed(int slot) {
    boolean real = tally.tallies(slot) && program.layout().owner(slot).kind() == Kind.REAL;
    double share = real ? moments(slot).largestShare(tally) : 0;
    return share > Sample.DOMINANT && share * tally.effectiveSampleSize() > 100;
  }

  /** Returns whether one batch decides the error of a slot's standard deviation. */
  public boolean heavyTailedSd(int slot) {
    return moments(slot).largestShareOfError(tally) > 2 * Sample.DOMINANT;
  }

  private boolean random(int slot) {
    return program.random(program.layout().owner(slot));
  }

  private MomentSums moments(int slot) {
    return (MomentSums) tally.sums(slot);
  }

  private IntegerSums integers(int slot) {
    return (IntegerSums) tally.sums(slot);
  }
}
