package dev.fermiac.internal.method.mcmc;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.method.mcmc.hamiltonian.TransitionDiagnostics;
import dev.fermiac.internal.method.mcmc.update.HamiltonianUpdate;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Warnings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Warns of divergences, of saturated tree depth and of a low E-BFMI. */
final class HamiltonianWarnings {
  private static final double SATURATED_SHARE = 0.05;
  private static final double POOR_ENERGY_MIXING = 0.3;

  private HamiltonianWarnings() {}

  static List<Warning> of(List<HamiltonianUpdate.Log> updates, Layout layout) {
    Map<Integer, Long> divergences = bySlot(updates, diagnostics -> diagnostics.divergences);
    Map<Integer, Long> saturations = bySlot(updates, diagnostics -> diagnostics.saturations);
    List<Warning> warnings = new ArrayList<>();
    long transitions = updates.stream().mapToLong(update -> update.diagnostics().transitions).sum();
    if (!divergences.isEmpty()) {
      String cause =
          updates.stream()
              .map(HamiltonianUpdate.Log::failure)
              .filter(Objects::nonNull)
              .findFirst()
              .map(e -> " The model failed on the way: " + e + ".")
              .orElse("");
      warnings.add(
          new Warning(
              Warning.Kind.DIVERGENCES,
              total(divergences)
                  + " of "
                  + transitions
                  + " paths diverged, most often in "
                  + commonest(divergences, layout)
                  + ", so part of the posterior may be missed."
                  + cause
                  + " Raise targetAcceptance; write a hierarchical value as mean + scale * a standard normal; and state hard limits as bounds of a distribution."));
    }
    long saturated = total(saturations);
    if ((double) saturated > SATURATED_SHARE * (double) transitions) {
      warnings.add(
          new Warning(
              Warning.Kind.SATURATED_TREES,
              saturated
                  + " of "
                  + transitions
                  + " paths were cut off at maxDepth, most often while "
                  + commonest(saturations, layout)
                  + " was still drifting, so the chains move slowly. Centre and scale the predictors, lengthen the warm-up, or raise maxDepth."));
    }
    updates.stream()
        .filter(update -> update.diagnostics().energyMixing() < POOR_ENERGY_MIXING)
        .min(Comparator.comparingDouble(update -> update.diagnostics().energyMixing()))
        .ifPresent(
            worst ->
                warnings.add(
                    Warnings.of(
                        Warning.Kind.POOR_ENERGY_MIXING,
                        "A chain explores its energy slowly (E-BFMI %.2f), as with heavy tails or a funnel. The energy goes most with %s. If that is a scale, write the values below it as mean + scale * a standard normal.",
                        worst.diagnostics().energyMixing(),
                        layout.name(worst.slot(worst.diagnostics().energyDriver())))));
    return warnings;
  }

  private static Map<Integer, Long> bySlot(
      List<HamiltonianUpdate.Log> updates, Function<TransitionDiagnostics, long[]> kind) {
    Map<Integer, Long> bySlot = new TreeMap<>();
    for (HamiltonianUpdate.Log update : updates) {
      long[] counts = kind.apply(update.diagnostics());
      IntStream.range(0, counts.length)
          .filter(k -> counts[k] > 0)
          .forEach(k -> bySlot.merge(update.slot(k), counts[k], Long::sum));
    }
    return bySlot;
  }

  private static long total(Map<Integer, Long> counts) {
    return counts.values().stream().mapToLong(count -> count).sum();
  }

  private static String commonest(Map<Integer, Long> counts, Layout layout) {
    return layout.name(Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
  }
}
