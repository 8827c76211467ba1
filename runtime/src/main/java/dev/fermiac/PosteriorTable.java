package dev.fermiac;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.io.report.SummarySheet;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.posterior.ChainDiagnostics;
import dev.fermiac.internal.posterior.EvidenceEstimates;
import dev.fermiac.internal.posterior.ExistingElement;
import dev.fermiac.internal.posterior.LadderDiagnostics;
import dev.fermiac.internal.posterior.Quantiles;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Gathers a posterior's summary. */
final class PosteriorTable {

  private final Answers answers;
  private final Summary summary;
  private final Layout layout;
  private final String method;
  private final Optional<String> reason;
  private final List<List<String>> states = new ArrayList<>();
  private final List<List<String>> numbers = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> rarelySeen = new ArrayList<>();
  private final List<String> oftenSeen = new ArrayList<>();
  private int omitted;

  PosteriorTable(Answers answers, String method, Optional<String> reason, int mostRows) {
    this.reason = reason;
    this.answers = answers;
    this.method = method;
    summary = answers.summary();
    layout = answers.layout;
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (answers.evidence.known(slot) || layout.owner(slot).hidden() || !answers.seen(slot)) {
        continue;
      }
      if (states.size() + numbers.size() >= mostRows) {
        omitted++;
      } else {
        add(slot);
      }
    }
  }

  private void add(int slot) {
    try {
      if (layout.owner(slot).mayBeAbsent()) {
        boolean rare = answers.about(slot).effectiveSampleSize() < ExistingElement.FEW;
        (rare ? rarelySeen : oftenSeen).add(layout.name(slot));
      }
      if (layout.owner(slot).kind().finite()) {
        addStates(slot);
      } else {
        addNumber(slot);
      }
    } catch (InferenceException e) {
      remarks.add(e.getMessage());
    }
  }

  private void addStates(int slot) {
    Node node = layout.owner(slot);
    int first = node.kind() == Kind.BOOL ? 1 : 0;
    for (int state = first; state < node.states().size(); state++) {
      states.add(
          List.of(
              state == first ? layout.name(slot) : "",
              node.states().get(state),
              number(answers.probability(slot, state)),
              error(answers.estimateProbability(slot, state).standardError())));
    }
  }

  private void addNumber(int slot) {
    List<String> row =
        new ArrayList<>(
            List.of(
                layout.name(slot),
                number(answers.mean(slot)),
                error(answers.about(slot).meanError(slot)),
                number(answers.sd(slot))));
    if (!summary.exact() && summary.sample() != null) {
      Quantiles quantiles = answers.quantiles(slot);
      DoubleStream.of(0.05, 0.5, 0.95).forEach(p -> row.add(number(quantiles.at(p))));
    }
    if (summary instanceof ChainDiagnostics chains) {
      row.add(
          String.format(Locale.ROOT, "%.0f", chains.mixing(slot).bulkEss()).replace("NaN", "-"));
      row.add(String.format(Locale.ROOT, "%.3f", chains.mixing(slot).rHat()).replace("NaN", "-"));
    }
    numbers.add(row);
  }

  private static String number(double value) {
    return String.format(
        Locale.ROOT, Math.abs(value) >= 1e4 && Math.abs(value) < 1e12 ? "%.1f" : "%.5g", value);
  }

  private static String error(double value) {
    return value == 0
        ? "0"
        : String.format(Locale.ROOT, value >= 10 && value < 1e12 ? "%.0f" : "%.2g", value);
  }

  SummarySheet sheet() {
    List<String> text = new ArrayList<>();
    String effort =
        String.format(
            Locale.ROOT,
            ": %,d samples, %,.0f effective, seed %d",
            summary.samples(),
            summary.effectiveSampleSize(),
            summary.seed());

    reason.ifPresent(why -> text.add("chosen because " + why));
    if (answers.evidence.firstObserved() >= 0) {
      text.add("given " + answers.evidence.describe());
    }
    if (!answers.evidence.describeInterventions().isEmpty()) {
      text.add("setting " + answers.evidence.describeInterventions());
    }
    if (summary instanceof EvidenceEstimates estimates && estimates.evidenceAtHand()) {
      Estimate evidence = answers.estimateLogEvidence();
      text.add(
          "log evidence " + number(evidence.value()) + " +- " + error(evidence.standardError()));
      evidence.warnings().stream()
          .filter(warning -> !answers.warnings().contains(warning))
          .forEach(warning -> text.add("  " + warning));
    }
    if (!rarelySeen.isEmpty() || !oftenSeen.isEmpty()) {
      text.add(
          "each element of a plate of varying size is described where it exists"
              + (rarelySeen.isEmpty()
                  ? ""
                  : ". Too few samples have "
                      + Spelling.list(rarelySeen)
                      + " to trust those rows"));
    }
    if (summary instanceof LadderDiagnostics ladders) {
      text.add(
          String.format(
              Locale.ROOT, "%,d round trips over %d rungs", ladders.roundTrips(), ladders.rungs()));
    }
    List<String> header = new ArrayList<>(List.of("variable", "mean", "std. error", "sd"));
    header.addAll(
        !summary.exact() && summary.sample() != null ? List.of("5%", "50%", "95%") : List.of());
    header.addAll(List.of("ESS", "R-hat"));
    List<String> notes = new ArrayList<>(remarks.subList(0, Math.min(3, remarks.size())));
    if (omitted > 0) {
      notes.add("... and " + omitted + " more values");
    }
    return new SummarySheet(
        layout.graph().name() + " by " + method + (summary.exact() ? "" : effort),
        answers.warnings(),
        text,
        states,
        numbers.isEmpty() ? header : header.subList(0, numbers.get(0).size()),
        numbers,
        notes);
  }
}
