package dev.fermiac.internal.chain;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.update.Hamiltonian;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The warnings of Hamiltonian updates. */
final class GradientDoubts {
  private static final double SATURATED_SHARE = 0.05;
  private static final double POOR_ENERGY_MIXING = 0.3;

  private GradientDoubts() {}

  static List<Warning> of(List<Hamiltonian> updates, Layout layout) {
    Map<Integer, Long> bySlot = new TreeMap<>();
    for (Hamiltonian update : updates) {
      long[] divergences = update.troubles().divergences;
      IntStream.range(0, divergences.length)
          .filter(k -> divergences[k] > 0)
          .forEach(k -> bySlot.merge(update.slot(k), divergences[k], Long::sum));
    }
    List<Warning> warnings = new ArrayList<>();
    long transitions = updates.stream().mapToLong(update -> update.troubles().transitions).sum();
    if (!bySlot.isEmpty()) {
      String where =
          layout.name(Collections.max(bySlot.entrySet(), Map.Entry.comparingByValue()).getKey());
      String cause =
          updates.stream()
              .map(Hamiltonian::failure)
              .filter(Objects::nonNull)
              .findFirst()
              .map(e -> " The model failed on the way: " + e.getMessage() + ".")
              .orElse("");
      warnings.add(
          new Warning(
              Warning.Kind.DIVERGENCES,
              bySlot.values().stream().mapToLong(count -> count).sum()
                  + " of "
                  + transitions
                  + " paths diverged, most often in "
                  + where
                  + ", so part of the posterior may be missed."
                  + cause
                  + " Raise targetAcceptance; write a hierarchical value as mean + scale * a standard normal; and state hard limits as bounds of a distribution."));
    }
    long saturated = updates.stream().mapToLong(update -> update.troubles().saturated).sum();
    if ((double) saturated > SATURATED_SHARE * (double) transitions) {
      warnings.add(
          new Warning(
              Warning.Kind.SATURATED_TREES,
              saturated
                  + " of "
                  + transitions
                  + " paths were cut off at maxDepth, so the chains move slowly. Centre and scale the predictors, lengthen the warm-up, or raise maxDepth."));
    }
    double mixing =
        updates.stream().mapToDouble(update -> update.troubles().energyMixing()).min().orElse(1);
    if (mixing < POOR_ENERGY_MIXING) {
      warnings.add(
          new Warning(
              Warning.Kind.POOR_ENERGY_MIXING,
              String.format(
                  Locale.ROOT,
                  "A chain explores its energy slowly (E-BFMI %.2f), as with heavy tails or a funnel. Write a hierarchical value as mean + scale * a standard normal.",
                  mixing)));
    }
    return warnings;
  }
}
