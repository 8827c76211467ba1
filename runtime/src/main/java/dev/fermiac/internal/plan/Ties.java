package dev.fermiac.internal.plan;

import dev.fermiac.internal.state.Ints;
import dev.fermiac.internal.state.Readers;
import dev.fermiac.internal.state.State;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.internal.state.Upstream;
import dev.fermiac.internal.update.Ranges;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the small groups of variables, with too many values to list, that some term's zeros tie
 * together. It goes by trial: draws from the priors, at a few elements of each node.
 */
final class Ties {
  private static final int MOST_VARIABLES = 8;
  private static final int ELEMENTS_TRIED = 8;
  private static final int TRIALS = 64;

  private final Terms terms;
  private final State pilot;
  private final Upstream upstream;
  private final Ranges ranges;
  private final IntPredicate movable;

  /** Its own, so that a search that finds nothing changes no chain. */
  private final Rng rng = new Rng(0, 0);

  private Ties(State pilot, Ranges ranges, IntPredicate movable) {
    this.pilot = pilot;
    this.ranges = ranges;
    this.movable = movable;
    terms = pilot.terms;
    upstream = new Upstream(terms).withoutNarrowable();
  }

  /** Leaves the pilot's state as it was. */
  static List<Ints> find(Readers readers, State pilot, Ranges ranges, IntPredicate movable) {
    Ties ties = new Ties(pilot, ranges, movable);
    return readers.terms.program.nodes().stream()
        .filter(node -> !node.orders() && !node.sized() && !node.gaussian())
        .map(
            node ->
                IntStream.range(ties.terms.first(node), ties.terms.end(node))
                    .filter(term -> readers.active(term) && !ties.terms.derives(term))
                    .toArray())
        .filter(ties::anyRulesOut)
        .flatMapToInt(Arrays::stream)
        .mapToObj(term -> Arrays.stream(ties.group(term)).boxed().toList())
        .filter(group -> !group.isEmpty())
        .distinct()
        .map(group -> Ints.of(Ints.unboxed(group)))
        .toList();
  }

  /** Returns the variables that a term reads, or none if they are no such group. */
  private int[] group(int term) {
    int[] variables =
        Arrays.stream(upstream.of(term).variables.toArray()).filter(this::drawable).toArray();
    boolean unlisted = Arrays.stream(variables).anyMatch(variable -> ranges.count(variable) == 0);
    return unlisted && variables.length > 1 && variables.length <= MOST_VARIABLES
        ? variables
        : new int[0];
  }

  private boolean drawable(int variable) {
    Node node = terms.node(variable);
    return movable.test(variable)
        && node.valueRank() == 0
        && !node.sized()
        && !node.sizesPlates()
        && (node.proper() || pilot.distribution(variable).logMass() < Double.POSITIVE_INFINITY);
  }

  private boolean anyRulesOut(int[] elements) {
    int count = Math.min(ELEMENTS_TRIED, elements.length);
    return IntStream.range(0, count)
        .anyMatch(k -> rulesOut(elements[(int) ((long) k * elements.length / count)]));
  }

  private boolean rulesOut(int term) {
    int[] variables = group(term);
    if (variables.length == 0) {
      return false;
    }
    int[] derived = upstream.derived.toArray();
    int[] order =
        IntStream.concat(Arrays.stream(variables), Arrays.stream(derived))
            .filter(each -> each != term)
            .sorted()
            .toArray();
    double[] saved =
        Arrays.stream(variables).mapToDouble(each -> pilot.values[terms.slot(each)]).toArray();
    boolean zero = IntStream.range(0, TRIALS).anyMatch(trial -> zeroAfterDrawing(order, term));
    for (int k = 0; k < variables.length; k++) {
      pilot.set(terms.slot(variables[k]), saved[k]);
    }
    Arrays.stream(derived).forEach(pilot::derive);
    return zero;
  }

  private boolean zeroAfterDrawing(int[] order, int term) {
    try {
      for (int each : order) {
        pilot.simulate(each, rng);
      }
      return pilot.logDensity(term) == Double.NEGATIVE_INFINITY;
    } catch (RuntimeException e) {
      return false; // if a chain ever comes here, it reports the failure
    }
  }
}
