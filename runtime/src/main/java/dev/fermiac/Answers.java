package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.posterior.ChainDiagnostics;
import dev.fermiac.internal.posterior.EvidenceEstimates;
import dev.fermiac.internal.posterior.ExistingElement;
import dev.fermiac.internal.posterior.ImproperPriors;
import dev.fermiac.internal.posterior.MarginalQuantiles;
import dev.fermiac.internal.posterior.Marginals;
import dev.fermiac.internal.posterior.Quantiles;
import dev.fermiac.internal.posterior.RoundingCheck;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.StepEvidence;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.internal.posterior.mixing.Mixing;
import dev.fermiac.internal.posterior.predict.Predictor;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers queries by slot: from the evidence if it settles them, else from sums, else from draws.
 */
final class Answers {
  private static final double FEW_BEYOND = 30;

  final Evidence evidence;
  final Layout layout;
  final Program program;
  final WarningLog log;
  private @Nullable Summary summary;
  private @Nullable ImproperPriors improper;
  private @Nullable ExistingElement latest;
  private @Nullable RoundingCheck roundingCheck;
  private boolean checked;

  /** The one warning that concerns the model's code, and so is no method's own. */
  @Nullable Warning rounding;

  Answers(Program program, Evidence evidence) {
    this(program, evidence, new WarningLog(evidence.layout().graph().name()));
  }

  Answers(Program program, Evidence evidence, WarningLog log) {
    this.program = program;
    this.evidence = evidence;
    layout = evidence.layout();
    this.log = log;
  }

  void set(@Nullable Summary summary) {
    this.summary = summary;
    latest = null;
  }

  /** Takes the result of a run, and logs the reasons to doubt it. */
  void accept(Summary result) {
    set(result);
    if (!checked) {
      roundingCheck = RoundingCheck.of(program, evidence);
      checked = true;
    }
    rounding = roundingCheck == null ? null : roundingCheck.check(result);
    log.report(result);
    log.report(rounding);
  }

  List<Warning> warnings() {
    return warnings(summary());
  }

  private List<Warning> warnings(Summary source) {
    return rounding == null
        ? source.warnings()
        : Stream.concat(Stream.of(rounding), source.warnings().stream()).toList();
  }

  Summary summary() {
    if (summary == null) {
      throw new IllegalStateException("This posterior is a reused view, and its last run failed");
    }
    return summary;
  }

  Sample sample(String query) {
    Sample sample = summary().sample();
    if (sample == null) {
      throw new IllegalStateException(
          query + " needs the draws, and this run kept none. Add keepDraws() to its method");
    }
    return sample;
  }

  /**
   * Returns the answers about a slot, which for an element that may be absent are those where it
   * exists.
   */
  Summary about(int slot) {
    if (!layout.owner(slot).mayBeAbsent()) {
      return summary();
    }
    ExistingElement existing = existing(slot);
    if (!existing.ever()) {
      throw new InferenceException(
          layout.name(slot) + " exists in no draw, so nothing can be said of it");
    }
    return existing;
  }

  /** Returns whether a slot existed in any draw. */
  boolean seen(int slot) {
    return !layout.owner(slot).mayBeAbsent()
        || (summary().sample() != null && existing(slot).ever());
  }

  private ExistingElement existing(int slot) {
    ExistingElement existing = latest;
    if (existing == null || existing.slot != slot) {
      existing =
          new ExistingElement(
              summary(), sample(layout.name(slot) + ", which may not exist,"), evidence, slot);
      latest = existing;
    }
    return existing;
  }

  private Sample sample(int slot, String query) {
    return layout.owner(slot).mayBeAbsent() ? requireNonNull(about(slot).sample()) : sample(query);
  }

  private Estimate estimate(int slot, double value, double error, @Nullable Warning own) {
    return estimate(about(slot), value, error, own);
  }

  Estimate estimate(double value, double error) {
    return estimate(value, error, null);
  }

  /** Heavy tails are one value's fault, so only the estimates that have them carry that warning. */
  Estimate estimate(double value, double error, @Nullable Warning own) {
    return estimate(summary(), value, error, own);
  }

  private Estimate estimate(Summary source, double value, double error, @Nullable Warning own) {
    Stream<Warning> general =
        warnings(source).stream()
            .filter(warning -> warning.kind() != Warning.Kind.HEAVY_TAILED_VALUES);
    return new Estimate(value, error, Stream.concat(general, Stream.ofNullable(own)).toList());
  }

  private static @Nullable Warning heavyTailedIf(boolean dominatedByOneDraw, String what) {
    return dominatedByOneDraw
        ? new Warning(
            Warning.Kind.HEAVY_TAILED_VALUES,
            "A few extreme samples decide "
                + what
                + ", so its true error may be much larger. Draw more, or use quantiles.")
        : null;
  }

  /** Returns a slot whose values are numbers. */
  int numeric(int slot) {
    if (layout.owner(slot).kind().finite()) {
      throw new IllegalArgumentException(
          layout.name(slot)
              + " is not a number. Ask for the probability of one of its states: "
              + Spelling.list(layout.owner(slot).states()));
    }
    return slot;
  }

  /** Returns the state or integer that some text stands for. */
  int state(int slot, String text) {
    if (layout.owner(slot).kind() == Kind.REAL) {
      throw new IllegalArgumentException(
          layout.name(slot)
              + " is a real number, so no one value has a probability. Ask for its mean or a quantile");
    }
    double value = Names.parse(layout, slot, text);
    if (value != (int) value) {
      throw new IllegalArgumentException(
          layout.name(slot) + ": the value must be an integer, was " + text);
    }
    return (int) value;
  }

  double probability(int slot, int value) {
    if (evidence.known(slot)) {
      return evidence.value(slot) == value ? 1 : 0;
    }
    Marginals marginals = Marginals.of(about(slot), slot);
    return marginals != null
        ? marginals.probability(slot, value)
        : estimateProbability(slot, value).value();
  }

  Estimate estimateProbability(int slot, int value) {
    if (evidence.known(slot)) {
      return estimate(probability(slot, value), 0);
    }
    Marginals marginals = Marginals.of(about(slot), slot);
    if (marginals != null) {
      return estimate(
          marginals.probability(slot, value),
          certain(slot) ? 0 : marginals.probabilityError(slot, value));
    }
    if (certain(slot)) {
      return estimate(Math.rint(mean(slot)) == value ? 1 : 0, 0);
    }
    Sample sample = sample(slot, "The probability of one value of " + layout.name(slot));
    return average(
        sample, Arrays.stream(sample.draws().column(slot)).map(x -> x == value ? 1 : 0).toArray());
  }

  private EvidenceEstimates evidenceEstimates() {
    if (summary() instanceof EvidenceEstimates estimates
        && !Double.isNaN(estimates.logEvidence())) {
      return estimates;
    }
    throw new InferenceException(
        summary() instanceof ChainDiagnostics
            ? "The evidence needs the chains' draws, and this run kept none. Add keepDraws() to its method"
            : "This posterior has no evidence of its own. Ask the run that it came from");
  }

  double logEvidence() {
    EvidenceEstimates estimates = evidenceEstimates();
    log.report(impropriety());
    log.report(estimates.evidenceWarning());
    return estimates.logEvidence();
  }

  StepEvidence stepEvidence() {
    if (summary() instanceof StepEvidence step && !Double.isNaN(step.stepLogEvidence())) {
      return step;
    }
    throw new IllegalStateException("Only the step of a filter has its own share of the evidence");
  }

  Mixing mixing(int slot) {
    if (summary() instanceof ChainDiagnostics chains) {
      return chains.mixing(slot);
    }
    throw new IllegalStateException(
        "R-hat and the effective sample size of one value need a Markov chain method, such as gibbs()");
  }

  Estimate estimateLogEvidence() {
    Estimate estimate =
        estimate(
            logEvidence(),
            evidenceEstimates().logEvidenceError(),
            evidenceEstimates().evidenceWarning());
    return new Estimate(
        estimate.value(),
        estimate.standardError(),
        Stream.concat(estimate.warnings().stream(), Stream.ofNullable(impropriety())).toList());
  }

  private @Nullable Warning impropriety() {
    if (improper == null) {
      improper = new ImproperPriors(program, evidence);
    }
    return improper.warning(evidence);
  }

  Predictor predictor(String query) {
    return new Predictor(evidence, summary(), sample(query));
  }

  Estimate average(Sample sample, double[] values) {
    return estimate(
        sample instanceof ExistingElement existing ? existing : summary(),
        sample.average(values),
        sample.error(values),
        heavyTailedIf(sample.dominatedByOneDraw(values), "this expectation"));
  }

  double mean(int slot) {
    return evidence.known(slot) ? evidence.value(slot) : about(slot).mean(slot);
  }

  /** A value that merely never varied is not certain, since it may vary in rare states. */
  private boolean certain(int slot) {
    return evidence.known(slot) || DeterminedValues.by(evidence, slot);
  }

  Estimate estimateMean(int slot) {
    return certain(slot)
        ? estimate(mean(slot), 0)
        : estimate(
            slot,
            mean(slot),
            about(slot).meanError(slot),
            heavyTailedIf(about(slot).heavyTailed(slot), "the mean of " + layout.name(slot)));
  }

  double sd(int slot) {
    return evidence.known(slot) ? 0 : about(slot).sd(slot);
  }

  Estimate estimateSd(int slot) {
    return certain(slot)
        ? estimate(sd(slot), 0)
        : estimate(
            slot,
            sd(slot),
            about(slot).sdError(slot),
            heavyTailedIf(about(slot).heavyTailedSd(slot), "the sd of " + layout.name(slot)));
  }

  double quantile(int slot, double p) {
    Range.PROBABILITY.require("quantile", "p", p);
    if (evidence.known(slot)) {
      return evidence.value(slot);
    }
    if (p > 0
        && p < 1
        && !summary().exact()
        && Math.min(p, 1 - p) * (double) summary().samples() < 0.5) {
      throw new InferenceException(
          "The " + p + " quantile lies beyond all " + summary().samples() + " samples. Draw more");
    }
    MarginalQuantiles marginal = MarginalQuantiles.of(about(slot), slot);
    return marginal != null ? marginal.quantile(slot, p) : quantiles(slot).at(p);
  }

  Estimate estimateQuantile(int slot, double p) {
    Range.PROBABILITY.require("quantile", "p", p);
    if (evidence.known(slot)) {
      return estimate(evidence.value(slot), 0);
    }
    // An integer's estimate may lie at either end of its interval.
    int errors = layout.owner(slot).kind() == Kind.REAL ? 4 : 2;
    MarginalQuantiles marginal = MarginalQuantiles.of(about(slot), slot);
    if (marginal != null) {
      double value = quantile(slot, p);
      double reach = 2 * marginal.cumulativeError(slot, p);
      double low = marginal.quantile(slot, Math.max(0, p - reach));
      double width = reach == 0 ? 0 : marginal.quantile(slot, Math.min(1, p + reach)) - low;
      return estimate(value, width / errors, tooFarOut(slot, p));
    }
    Quantiles quantiles = quantiles(slot);
    return estimate(slot, quantiles.at(p), quantiles.width(p) / errors, tooFarOut(slot, p));
  }

  private @Nullable Warning tooFarOut(int slot, double p) {
    double beyond = Math.min(p, 1 - p) * about(slot).effectiveSampleSize();
    return beyond < FEW_BEYOND
        ? Warnings.of(
            Warning.Kind.FEW_EFFECTIVE_SAMPLES,
            "Only %.1f effective samples lie beyond this quantile, so it may be far off. Draw more.",
            beyond)
        : null;
  }

  Quantiles quantiles(int slot) {
    return new Quantiles(sample(slot, "A quantile of " + layout.name(slot)), slot);
  }

  double[] draws(int slot) {
    Sample sample = sample(slot, "draws(" + layout.name(slot) + ")");
    return Arrays.stream(sample.equallyWeighted())
        .mapToDouble(
            draw -> evidence.known(slot) ? evidence.value(slot) : sample.draws().get(slot, draw))
        .toArray();
  }
}
