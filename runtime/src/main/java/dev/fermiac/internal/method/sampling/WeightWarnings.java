package dev.fermiac.internal.method.sampling;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.eval.block.TableSteps;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Table;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.posterior.tally.Estimates;
import dev.fermiac.internal.posterior.tally.Tally;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Diagnoses importance weights, by their effective sample size and their Pareto tail, and decides
 * which warnings a run deserves. Only their wording allocates.
 */
final class WeightWarnings {
  /** Below this effective sample size, standard errors are themselves unreliable. */
  static final double FEW = 100;

  /** Above this tail index the weights have no variance, and above the next, hardly a mean. */
  private static final double NO_VARIANCE = 0.5;

  private static final double HOPELESS = 0.7;

  /**
   * A truly heavy tail leaves the variance to a handful of weights however long the run. Where more
   * than these share it, a high index only reflects the steps of a finite model's weights.
   */
  private static final double HANDFUL = 10;

  private static final double DOZENS = 50;

  /**
   * Guides that kept less than this share of their samples were seen to understate their errors.
   */
  private static final double POOR_SHARE = 0.02;

  private final Program program;
  private final Layout layout;
  private final Tally tally;
  private final Estimates estimates;
  private final Function<Warning.Kind, Warning> wording = this::word;
  private int kinds;
  private int heavyTailedSlot;
  private int rareSlot;
  private int unexplainedSlot;
  private @Nullable Node missed;
  private long gained;
  private double targetError;

  WeightWarnings(Program program, Tally tally, Estimates estimates) {
    this.program = program;
    this.tally = tally;
    this.estimates = estimates;
    layout = program.layout();
  }

  void examine(Evidence evidence, boolean plain, boolean rejecting) {
    kinds = 0;
    flag(Warning.Kind.FEW_EFFECTIVE_SAMPLES, tally.effectiveSampleSize() < FEW - 1e-6);
    flag(Warning.Kind.HEAVY_TAILED_WEIGHTS, heavyWeights());
    flag(
        Warning.Kind.NOT_NORMALIZED,
        plain
            && kinds == 0
            && Math.abs(estimates.logEvidence()) > 5 * estimates.logEvidenceError() + 1e-9);
    heavyTailedSlot = unexplainedSlot = -1;
    for (int slot = layout.slots() - 1; slot >= 0; slot--) {
      if (estimates.heavyTailed(slot)) {
        heavyTailedSlot = slot;
      }
      if (!rejecting && evidence.observed(slot) && unexplained(evidence, slot)) {
        unexplainedSlot = slot;
      }
    }
    flag(Warning.Kind.HEAVY_TAILED_VALUES, heavyTailedSlot >= 0);
    flag(Warning.Kind.UNLIKELY_EVIDENCE, unexplainedSlot >= 0);
  }

  private boolean heavyWeights() {
    if (tally.effectiveSampleSize() > 0.999 * (double) tally.samples()) {
      return false;
    }

    double support = tally.varianceSupport();
    return support < DOZENS
        && tally.tail().shape(tally.samples()) > (support < HANDFUL ? NO_VARIANCE : HOPELESS);
  }

  /** The weights cannot show a cause that was never drawn, but the table can. */
  private boolean unexplained(Evidence evidence, int slot) {
    Node node = layout.owner(slot);
    int element = slot - layout.offset(node);
    Table table = node.role() == Role.VARIABLE ? program.table(node, element) : null;
    int state = (int) evidence.value(slot);
    double explained = tally.explained()[slot];
    return table != null
        && (double) tally.samples() >= FEW
        && explained < TableSteps.EXPLAINED * table.greatest(state)
        && explained < TableSteps.EXPLAINED * table.greatest(state, evidence, node, element);
  }

  void stoppedEarly(long gained, double targetError) {
    this.gained = gained;
    this.targetError = targetError;
    flag(Warning.Kind.STOPPED_EARLY, true);
  }

  void rareState(int slot) {
    rareSlot = slot;
    flag(Warning.Kind.RARE_STATE, slot >= 0);
  }

  /**
   * Takes the guide's bound on the log weights. One sample that heavy could move every estimate.
   */
  void guided(double logBound) {
    boolean poor = tally.effectiveSampleSize() < POOR_SHARE * (double) tally.samples();
    flag(Warning.Kind.POOR_GUIDE, poor && logBound > tally.logTotalWeight() + Math.log(0.1));
  }

  void narrowProposal(@Nullable Node variable) {
    missed = variable;
    flag(Warning.Kind.NARROW_PROPOSAL, variable != null);
  }

  private void flag(Warning.Kind kind, boolean applies) {
    kinds |= Warnings.bit(kind, applies);
  }

  int kinds() {
    return kinds;
  }

  List<Warning> warnings() {
    return Warnings.list(kinds, wording);
  }

  private Warning word(Warning.Kind kind) {
    String remedy =
        "Draw more samples, or try another method: exact() or guidedImportance() with a large tableLimit for finite variables, gibbs() for others.";
    return switch (kind) {
      case FEW_EFFECTIVE_SAMPLES ->
          Warnings.of(
              kind,
              "The %,d samples are worth only %.1f equal ones, so the estimates and their errors may be far off. %s",
              tally.samples(),
              tally.effectiveSampleSize(),
              remedy);
      case HEAVY_TAILED_WEIGHTS ->
          Warnings.of(
              kind,
              "A few samples have extreme weights (Pareto tail index %.2f), so the true errors may be much larger than reported. %s",
              tally.tail().shape(tally.samples()),
              remedy);
      case HEAVY_TAILED_VALUES ->
          Warnings.of(
              kind,
              "A few extreme samples decide the mean and sd of %s, which may not exist. Use its quantiles, with keepDraws().",
              layout.name(heavyTailedSlot));
      case UNLIKELY_EVIDENCE ->
          Warnings.of(
              kind,
              "What would best explain the observed %s was hardly ever sampled, so the estimates may miss it. %s",
              layout.name(unexplainedSlot),
              remedy);
      case RARE_STATE ->
          Warnings.of(
              kind,
              "An unlikely value of %s would change the answer, but was hardly ever drawn, so the estimates leave it out. Use exact() or gibbs(), collapse that variable, or give it a @Proposal.",
              layout.name(rareSlot));
      case POOR_GUIDE ->
          Warnings.of(
              kind,
              "The guide kept only %.2g of its samples, and may have missed heavier ones, so the true errors may be larger than reported. Raise tableLimit.",
              tally.effectiveSampleSize() / (double) tally.samples());
      case NARROW_PROPOSAL ->
          Warnings.of(
              kind,
              "The proposal for %s never draws some values that the model allows, so the estimates leave them out. Widen it.",
              requireNonNull(missed).name());
      case NOT_NORMALIZED ->
          Warnings.of(
              kind,
              "plain() needs a target whose integral is 1, but its log is estimated at %.4g. Drop plain() to have the estimates normalized.",
              estimates.logEvidence());
      case STOPPED_EARLY ->
          Warnings.of(
              kind,
              "The run stopped at %,d samples, short of %s. Allow more time or samples.",
              gained,
              targetError > 0 ? "a standard error of " + targetError : "the number asked for");
      default -> throw new AssertionError(kind);
    };
  }
}
