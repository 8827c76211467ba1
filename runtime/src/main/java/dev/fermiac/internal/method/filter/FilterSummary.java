package dev.fermiac.internal.method.filter;

import static dev.fermiac.internal.model.Warnings.bit;
import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.posterior.EvidenceEstimates;
import dev.fermiac.internal.posterior.MarginalQuantiles;
import dev.fermiac.internal.posterior.SmallSampleErrors;
import dev.fermiac.internal.posterior.StepEvidence;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Role;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The answers of a filter's step. Each is worked out from the particles when it is asked for. */
public final class FilterSummary
    implements Summary, MarginalQuantiles, EvidenceEstimates, StepEvidence {
  private static final double FEW = 30;

  /** With fewer of the first groups left, the error of a static variable cannot be told. */
  private static final double FEW_FIRST = 6;

  private final ParticleFilter filter;
  private final ParticleConditionals conditionals;
  private final double[] lanes = new double[Columns.LANES];
  private final int[] statics;
  private final Function<Warning.Kind, Warning> wording = this::word;
  private ParticleCloud cloud;
  private long seed;
  private boolean forecast;
  private @Nullable CloudSample sample;

  public FilterSummary(ParticleFilter filter) {
    this.filter = filter;
    conditionals = new ParticleConditionals(filter.size, filter.collapse.states);
    Layout layout = filter.stepLayout.layout;
    statics =
        IntStream.range(0, filter.stepLayout.timeline.staticSlots())
            .filter(slot -> layout.owner(slot).role() == Role.VARIABLE)
            .toArray();
    cloud = new ParticleCloud(layout, 1);
  }

  public void show(ParticleCloud cloud, long seed, boolean forecast) {
    this.cloud = cloud;
    this.seed = seed;
    this.forecast = forecast;
    sample = null;
  }

  private boolean deferred(int slot) {
    return cloud.held[slot] == ParticleCloud.Held.DEFERRED;
  }

  private double average(double[] values) {
    return Columns.current().dot(cloud.weights, values, lanes, cloud.size) / cloud.total;
  }

  /** Overwrites the values. */
  private double error(double[] values) {
    double mean = average(values);
    for (int p = 0; p < cloud.size; p++) {
      values[p] = cloud.weights[p] / cloud.total * (values[p] - mean);
    }
    return cloud.exact ? 0 : cloud.lineage.error(values, 1);
  }

  @Override
  public boolean hasMarginal(int slot) {
    return !deferred(slot)
        && cloud.held[slot] != ParticleCloud.Held.NOT
        && (cloud.held[slot] == ParticleCloud.Held.NORMAL
            || cloud.layout.owner(slot).kind() != Kind.REAL);
  }

  @Override
  public double probability(int slot, int value) {
    conditionals.probabilities(cloud, slot, value, value);
    return Math.min(1, average(conditionals.values));
  }

  /** One more effective particle might have shown a state that none did. */
  @Override
  public double probabilityError(int slot, int value) {
    conditionals.probabilities(cloud, slot, value, value);
    double probability = average(conditionals.values);
    return cloud.exact
        ? 0
        : SmallSampleErrors.guard(probability, error(conditionals.values), cloud.effectiveSize);
  }

  /** Bisects the doubles in their order, which takes at most 64 rounds on any scale. */
  @Override
  public double quantile(int slot, double p) {
    if (cloud.held[slot] == ParticleCloud.Held.NORMAL && (p == 0 || p == 1)) {
      return p == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    long low = -Double.doubleToLongBits(Double.MAX_VALUE);
    long high = -low;
    while (low < high) {
      long middle = (low & high) + ((low ^ high) >> 1);
      conditionals.probabilities(cloud, slot, Double.NEGATIVE_INFINITY, ranked(middle));
      double below = average(conditionals.values);
      if (below > 0 && below >= Math.min(p, 1 - 1e-12)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return ranked(low);
  }

  @Override
  public double cumulativeError(int slot, double p) {
    double quantile = quantile(slot, p);
    conditionals.probabilities(cloud, slot, Double.NEGATIVE_INFINITY, quantile);
    double error = error(conditionals.values);
    // The quantile of an integer may be its greatest value, below which all particles agree.
    return cloud.held[slot] == ParticleCloud.Held.NORMAL
        ? error
        : Math.max(error, MarginalQuantiles.super.cumulativeError(slot, p));
  }

  private static double ranked(long rank) {
    return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
  }

  @Override
  public double mean(int slot) {
    if (deferred(slot)) {
      return sample().mean(slot);
    }
    if (cloud.held[slot] == ParticleCloud.Held.SAMPLED
        && !cloud.anyDead
        && cloud.column(slot) instanceof double[] values) {
      return Summary.finite(average(values), cloud.layout, slot);
    }
    conditionals.moments(cloud, slot);
    return Summary.finite(average(conditionals.values), cloud.layout, slot);
  }

  @Override
  public double meanError(int slot) {
    if (deferred(slot)) {
      return sample().meanError(slot);
    }
    conditionals.moments(cloud, slot);
    double error = error(conditionals.values);
    return cloud.exact || cloud.layout.owner(slot).kind() == Kind.REAL
        ? error
        : Math.hypot(error, 1 / cloud.effectiveSize);
  }

  private double[] squares(int slot) {
    conditionals.moments(cloud, slot);
    double mean = average(conditionals.values);
    double[] values = conditionals.values;
    double[] variances = conditionals.variances;
    for (int p = 0; p < cloud.size; p++) {
      values[p] = (values[p] - mean) * (values[p] - mean) + variances[p];
    }
    return values;
  }

  @Override
  public double sd(int slot) {
    return deferred(slot)
        ? sample().sd(slot)
        : Summary.finite(Math.sqrt(average(squares(slot))), cloud.layout, slot);
  }

  @Override
  public double sdError(int slot) {
    if (deferred(slot)) {
      return sample().sdError(slot);
    }
    double sd = sd(slot);
    return sd > 0 ? error(squares(slot)) / (2 * sd) : Math.sqrt(meanError(slot));
  }

  @Override
  public double logEvidence() {
    return forecast ? Double.NaN : cloud.logEvidence;
  }

  /** The estimate of the evidence is unbiased, so that of its log is low by half its variance. */
  @Override
  public double logEvidenceError() {
    return Math.max(
        cloud.exact ? 0 : 1.0 / cloud.size,
        cloud.lineage.studentFactor()
            * Math.sqrt(cloud.evidenceVariance * (1 + cloud.evidenceVariance / 4)));
  }

  @Override
  public double stepLogEvidence() {
    return forecast ? Double.NaN : cloud.stepLogEvidence;
  }

  @Override
  public double stepLogEvidenceError() {
    return cloud.lineage.studentFactor() * Math.sqrt(cloud.stepVariance);
  }

  @Override
  public @Nullable Warning evidenceWarning() {
    return cloud.depletedAt < 0 || cloud.lineage.recovering > 0
        ? null
        : depletedBefore(cloud.depletedAt);
  }

  static Warning depletedBefore(long step) {
    return new Warning(
        Warning.Kind.DEPLETED_FILTER,
        "The particles were depleted at step "
            + step
            + ", so the log evidence may be far too low. Use more particles, a @Proposal, or heavier tails.");
  }

  @Override
  public double effectiveSampleSize() {
    return cloud.exact ? Double.POSITIVE_INFINITY : cloud.effectiveSize;
  }

  @Override
  public boolean heavyTailed(int slot) {
    return deferred(slot) && sample().heavyTailed(slot);
  }

  @Override
  public boolean heavyTailedSd(int slot) {
    return deferred(slot) && sample().heavyTailedSd(slot);
  }

  @Override
  public boolean exact() {
    return cloud.exact && IntStream.range(0, cloud.held.length).noneMatch(this::deferred);
  }

  @Override
  public long samples() {
    return cloud.size;
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public CloudSample sample() {
    if (sample == null) {
      sample = CloudSample.of(cloud, filter.stepLayout.timeline, conditionals, seed);
    }
    return sample;
  }

  /** Returns a static variable whose values have nearly all died out, or -1. */
  private int impoverished() {
    for (int slot : statics) {
      if (cloud.held[slot] == ParticleCloud.Held.SAMPLED) {
        return cloud.lineage.firstSurvivors(cloud.weights)
                < Math.min(FEW_FIRST, cloud.lineage.groups / 4.0)
            ? slot
            : -1;
      }
    }
    return -1;
  }

  @Override
  public int warningKinds() {
    boolean depleted = cloud.lineage.recovering > 0 || impoverished() >= 0;
    return bit(Warning.Kind.DEPLETED_FILTER, depleted)
        | bit(Warning.Kind.FEW_EFFECTIVE_SAMPLES, !depleted && effectiveSampleSize() < FEW)
        | bit(Warning.Kind.RARE_STATE, filter.rareMove != null && !cloud.exact);
  }

  @Override
  public List<Warning> warnings() {
    return Warnings.list(warningKinds(), wording);
  }

  private Warning word(Warning.Kind kind) {
    return kind == Warning.Kind.RARE_STATE
        ? requireNonNull(filter.rareMove)
        : new Warning(kind, "At step " + (cloud.steps - 1) + ", " + trouble());
  }

  private String trouble() {
    if (impoverished() >= 0 && !ParticleFilter.depleted(cloud)) {
      return "few of the first values of "
          + cloud.layout.name(impoverished())
          + " are left, and it never gets new ones. Collapse it, let it drift from step to step, or use particleMcmc().";
    }
    String state =
        ParticleFilter.depleted(cloud) || cloud.lineage.recovering == 0
            ? String.format(
                Locale.ROOT, "%,d particles are worth only %.1f", cloud.size, cloud.effectiveSize)
            : "the particles descend from only a few, as after an outlier or a jump or when a value hardly moves";
    return state
        + ", so the estimates and their errors may be far off. Use more particles, collapse(), a @Proposal, or heavier tails.";
  }
}
