package dev.fermiac.internal.chain;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.hamilton.Troubles;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.update.Hamiltonian;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The warnings of Hamiltonian updates. */
final class GradientDoubts {
  private static final double SATURATED_SHARE = 0.05;
  private static final double POOR_ENERGY_MIXING = 0.3;

  private GradientDoubts() {}

  static List<Warning> of(List<Hamiltonian.Log> updates, Layout layout) {
    Map<Integer, Long> divergences = bySlot(updates, troubles -> troubles.divergences);
    Map<Integer, Long> saturations = bySlot(updates, troubles -> troubles.saturations);
    List<Warning> warnings = new ArrayList<>();
    long transitions = updates.stream().mapToLong(update -> update.troubles().transitions).sum();
    if (!divergences.isEmpty()) {
      String cause =
          updates.stream()
              .map(Hamiltonian.Log::failure)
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
        .filter(update -> update.troubles().energyMixing() < POOR_ENERGY_MIXING)
        .min(Comparator.comparingDouble(update -> update.troubles().energyMixing()))
        .ifPresent(
            worst ->
                warnings.add(
                    Warnings.of(
                        Warning.Kind.POOR_ENERGY_MIXING,
                        "A chain explores its energy slowly (E-BFMI %.2f), as with heavy tails or a funnel. The energy goes most with %s. If that is a scale, write the values below it as mean + scale * a standard normal.",
                        worst.troubles().energyMixing(),
                        layout.name(worst.slot(worst.troubles().energyDriver())))));
    return warnings;
  }

  private static Map<Integer, Long> bySlot(
      List<Hamiltonian.Log> updates, Function<Troubles, long[]> kind) {
    Map<Integer, Long> bySlot = new TreeMap<>();
    for (Hamiltonian.Log update : updates) {
      long[] counts = kind.apply(update.troubles());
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
