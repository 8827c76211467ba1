package dev.fermiac;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.predict.Predictor;
import dev.fermiac.internal.result.Quantiles;
import dev.fermiac.internal.result.Sample;
import dev.fermiac.internal.result.Summary;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.text.Spelling;
import java.util.Arrays;
import java.util.Locale;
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
  private @Nullable Summary summary;

  Answers(Program program, Evidence evidence) {
    this.program = program;
    this.evidence = evidence;
    layout = evidence.layout();
  }

  void set(@Nullable Summary summary) {
    this.summary = summary;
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

  Estimate estimate(double value, double error) {
    return estimate(value, error, null);
  }

  /** Heavy tails are one value's fault, so only the estimates that have them carry that warning. */
  Estimate estimate(double value, double error, @Nullable Warning own) {
    Stream<Warning> general =
        summary().warnings().stream()
            .filter(warning -> warning.kind() != Warning.Kind.HEAVY_TAILED_VALUES);
    return new Estimate(value, error, Stream.concat(general, Stream.ofNullable(own)).toList());
  }

  private static @Nullable Warning fragileIf(boolean fragile, String what) {
    return fragile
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
    return summary().counts(slot)
        ? summary().probability(slot, value)
        : estimateProbability(slot, value).value();
  }

  Estimate estimateProbability(int slot, int value) {
    if (evidence.known(slot) || summary().counts(slot)) {
      return estimate(
          probability(slot, value),
          evidence.known(slot) ? 0 : summary().probabilityError(slot, value));
    }
    Sample sample = sample("The probability of one value of " + layout.name(slot));
    return average(
        sample, Arrays.stream(sample.draws().column(slot)).map(x -> x == value ? 1 : 0).toArray());
  }

  double logEvidence() {
    if (Double.isNaN(summary().logEvidence())) {
      throw new InferenceException(
          "This method does not estimate the evidence. Use exact(), guidedImportance(), importance() or likelihoodWeighting()");
    }
    return summary().logEvidence();
  }

  Predictor predictor(String query) {
    return new Predictor(evidence, summary(), sample(query));
  }

  Estimate average(Sample sample, double[] values) {
    return estimate(
        sample.average(values),
        sample.error(values),
        fragileIf(sample.fragile(values), "this expectation"));
  }

  double mean(int slot) {
    return evidence.known(slot) ? evidence.value(slot) : summary().mean(slot);
  }

  Estimate estimateMean(int slot) {
    return evidence.known(slot)
        ? estimate(mean(slot), 0)
        : estimate(
            mean(slot),
            summary().meanError(slot),
            fragileIf(summary().heavyTailed(slot), "the mean of " + layout.name(slot)));
  }

  double sd(int slot) {
    return evidence.known(slot) ? 0 : summary().sd(slot);
  }

  Estimate estimateSd(int slot) {
    return evidence.known(slot)
        ? estimate(0, 0)
        : estimate(
            sd(slot),
            summary().sdError(slot),
            fragileIf(summary().fragileSd(slot), "the sd of " + layout.name(slot)));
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
    return summary().counts(slot) ? summary().countedQuantile(slot, p) : quantiles(slot).at(p);
  }

  Estimate estimateQuantile(int slot, double p) {
    Range.PROBABILITY.require("quantile", "p", p);
    if (evidence.known(slot)) {
      return estimate(evidence.value(slot), 0);
    }
    if (summary().counts(slot)) {
      double reach = 2 * Math.sqrt(p * (1 - p) / summary().effectiveSampleSize());
      double low = quantile(slot, Math.max(0, p - reach));
      return estimate(
          quantile(slot, p), (quantile(slot, Math.min(1, p + reach)) - low) / 2, tooFarOut(p));
    }
    Quantiles quantiles = quantiles(slot);
    return estimate(quantiles.at(p), quantiles.error(p), tooFarOut(p));
  }

  private @Nullable Warning tooFarOut(double p) {
    double beyond = Math.min(p, 1 - p) * summary().effectiveSampleSize();
    return beyond < FEW_BEYOND
        ? new Warning(
            Warning.Kind.FEW_EFFECTIVE_SAMPLES,
            String.format(
                Locale.ROOT,
                "Only %.1f effective samples lie beyond this quantile, so it may be far off. Draw more.",
                beyond))
        : null;
  }

  Quantiles quantiles(int slot) {
    return new Quantiles(sample("A quantile of " + layout.name(slot)), slot);
  }

  double[] draws(int slot) {
    Sample sample = sample("draws(" + layout.name(slot) + ")");
    return Arrays.stream(sample.equallyWeighted())
        .mapToDouble(
            draw -> evidence.known(slot) ? evidence.value(slot) : sample.draws().get(slot, draw))
        .toArray();
  }
}
