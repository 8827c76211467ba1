package dev.fermiac.internal.method.mcmc;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.mixing.Mixing;
import dev.fermiac.internal.posterior.mixing.RankDiagnostics;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.internal.work.Team;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Diagnoses every value that the chains drew, and decides which warnings they deserve. */
final class ChainWarnings {
  private static final double FEW_IN_BULK = 200;
  private static final double FEW_IN_TAILS = 100;

  private static final int DRAWS_TO_JUDGE_TAILS = 1000;

  private final Terms terms;
  private final Layout layout;
  private final BatchEstimates estimates;
  private final @Nullable ChainSample sample;
  private final double[] rHats;
  private final double[] bulk;
  private final double[] tails;
  private final boolean[] heavyTailed;
  private final double leastEss;
  private final List<Warning> warnings = new ArrayList<>();

  ChainWarnings(Terms terms, BatchEstimates estimates, @Nullable ChainSample sample, Team team) {
    this.terms = terms;
    this.estimates = estimates;
    this.sample = sample;
    layout = terms.layout;
    rHats = new double[layout.slots()];
    bulk = new double[rHats.length];
    tails = new double[rHats.length];
    heavyTailed = new boolean[rHats.length];
    int parts = Math.min(team.size(), rHats.length);
    team.forEach(
        parts,
        part -> {
          RankDiagnostics ranks =
              sample == null ? null : new RankDiagnostics(sample.chains(), (int) estimates.draws);
          for (int slot = part; slot < rHats.length; slot += parts) {
            diagnose(slot, ranks);
          }
        });
    leastEss =
        Arrays.stream(bulk)
            .filter(ess -> !Double.isNaN(ess))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
  }

  private void diagnose(int slot, @Nullable RankDiagnostics ranks) {
    Interrupts.check();
    Mixing mixing;
    int states = layout.owner(slot).states().size();
    // An element that comes and goes is judged when it is asked about.
    if (terms.evidence.known(slot) || layout.owner(slot).mayBeAbsent()) {
      mixing = new Mixing(Double.NaN, Double.NaN, Double.NaN);
    } else if (sample == null || ranks == null) {
      mixing = estimates.mixing(slot);
    } else {
      double[] values = sample.draws().column(slot);
      mixing =
          states > 0
              ? ranks.ofStates(sample.byChain(values), states)
              : ranks.of(sample.byChain(values));
      heavyTailed[slot] =
          layout.owner(slot).kind() == Kind.REAL
              && values.length >= DRAWS_TO_JUDGE_TAILS
              && dominated(values, estimates.mean(slot));
    }
    rHats[slot] = mixing.rHat();
    bulk[slot] = mixing.bulkEss();
    tails[slot] = mixing.tailEss();
  }

  private static boolean dominated(double[] values, double mean) {
    double largest = 0;
    double sum = 0;
    for (double value : values) {
      largest = Math.max(largest, (value - mean) * (value - mean));
      sum += (value - mean) * (value - mean);
    }
    return largest > Sample.DOMINANT * sum;
  }

  boolean heavyTailed(int slot) {
    return heavyTailed[slot];
  }

  double leastEss() {
    return leastEss;
  }

  Mixing mixing(int slot) {
    return new Mixing(rHats[slot], bulk[slot], tails[slot]);
  }

  void add(List<Warning> more) {
    warnings.addAll(more);
  }

  List<Warning> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  private OptionalInt worst(IntPredicate bad, IntToDoubleFunction badness) {
    return IntStream.range(0, rHats.length)
        .filter(bad)
        .reduce((a, b) -> badness.applyAsDouble(b) > badness.applyAsDouble(a) ? b : a);
  }

  void cutOff(String failure) {
    warn(
        Warning.Kind.CANNOT_MOVE,
        "The model fails where the posterior still has mass, so the chains leave that part out: %s. Rescale the values, or work with logs, as with Functions.log1pExp or Poisson.ofLog.",
        failure);
  }

  void conclude(int suspectTerm, int slotAtBound, boolean cutShort) {
    // The usual 1.01 is passed by chance somewhere among many values, so the bar rises with them.
    long diagnosed = Arrays.stream(rHats).filter(rHat -> !Double.isNaN(rHat)).count();
    double bar = 1.01 + 0.004 * Math.log((double) Math.max(1, diagnosed));
    worst(slot -> rHats[slot] > bar, slot -> rHats[slot])
        .ifPresent(
            slot ->
                warn(
                    Warning.Kind.NOT_MIXED,
                    "The chains disagree about %s (R-hat %.3f), so no estimate can be trusted. Run a longer warm-up and more draws. If that does not help, the posterior may have several modes; for a mixture, try @Ordered.",
                    layout.name(slot),
                    rHats[slot]));
    worst(slot -> bulk[slot] < FEW_IN_BULK || tails[slot] < FEW_IN_TAILS, slot -> -bulk[slot])
        .ifPresent(
            slot ->
                warn(
                    Warning.Kind.FEW_EFFECTIVE_SAMPLES,
                    "The draws of %s are worth only %.0f independent ones, so the estimates and their errors may be far off. Ask for more draws.",
                    layout.name(slot),
                    tails[slot] < bulk[slot] ? tails[slot] : bulk[slot]));
    if (warnings.isEmpty() && Double.isInfinite(leastEss) && estimates.draws < FEW_IN_TAILS) {
      warn(
          Warning.Kind.FEW_EFFECTIVE_SAMPLES,
          "With %d draws a chain, nothing can be diagnosed. Ask for more draws.",
          estimates.draws);
    }
    OptionalInt frozen =
        worst(
            slot ->
                layout.owner(slot).kind() == Kind.REAL
                    && terms.latent(terms.ofSlot(slot))
                    && !layout.owner(slot).mayBeAbsent()
                    && estimates.frozen(slot)
                    && !fixedAtOne(slot),
            slot -> 0);
    if (frozen.isPresent()) {
      warn(
          Warning.Kind.CANNOT_MOVE,
          "In some chain %s never moved. Give it another update, or a proposal with smaller steps.",
          layout.name(frozen.getAsInt()));
    } else if (slotAtBound >= 0) {
      warn(
          Warning.Kind.CANNOT_MOVE,
          "%s piles up closer to a bound than a double can tell, so the chain leaves some of its mass out. Give it a less extreme prior, or model its log or logit.",
          layout.name(slotAtBound));
    } else if (suspectTerm >= 0) {
      warn(
          Warning.Kind.CANNOT_MOVE,
          "Zero probabilities around %s tie variables that could not all be updated together, so a chain may be unable to reach every state. Try exact() or guidedImportance().",
          terms.name(suspectTerm));
    }
    worst(slot -> heavyTailed[slot], slot -> 0)
        .ifPresent(
            slot ->
                warn(
                    Warning.Kind.HEAVY_TAILED_VALUES,
                    "A few extreme draws decide the mean and sd of %s, which may not exist. Use its quantiles.",
                    layout.name(slot)));
    if (cutShort) {
      warn(
          Warning.Kind.STOPPED_EARLY,
          "The time limit cut the warm-up or the draws short, at %,d draws a chain. Allow more time.",
          estimates.draws);
    }
  }

  /** A correlation matrix's diagonal cannot move, nor can the only share of a simplex. */
  private boolean fixedAtOne(int slot) {
    Node node = layout.owner(slot);
    return (node.valueRank() == 2 || (node.valueRank() == 1 && terms.size(terms.ofSlot(slot)) == 1))
        && Math.abs(estimates.mean(slot) - 1) < 1e-9;
  }

  private void warn(Warning.Kind kind, String pattern, Object... values) {
    warnings.add(Warnings.of(kind, pattern, values));
  }
}
