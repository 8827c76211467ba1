package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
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
final class CoupledGroups {
  private static final int MOST_VARIABLES = 8;
  private static final int ELEMENTS_TRIED = 8;
  private static final int TRIALS = 64;

  private final Terms terms;
  private final State pilot;
  private final LatentParents latentParents;
  private final Domains domains;
  private final IntPredicate movable;

  /** Its own, so that a search that finds nothing changes no chain. */
  private final Rng rng = RandomStream.unseeded();

  private CoupledGroups(State pilot, Domains domains, IntPredicate movable) {
    this.pilot = pilot;
    this.domains = domains;
    this.movable = movable;
    terms = pilot.terms;
    latentParents = new LatentParents(terms).withoutNarrowable();
  }

  /** Leaves the pilot's state as it was. */
  static List<IntList> find(Readers readers, State pilot, Domains domains, IntPredicate movable) {
    CoupledGroups coupled = new CoupledGroups(pilot, domains, movable);
    return readers.terms.program.nodes().stream()
        .filter(node -> !node.orders() && !node.sized() && !node.proofs().gaussian())
        .map(
            node ->
                IntStream.range(coupled.terms.first(node), coupled.terms.end(node))
                    .filter(term -> readers.active(term) && !coupled.terms.derives(term))
                    .toArray())
        .filter(coupled::anyRulesOut)
        .flatMapToInt(Arrays::stream)
        .mapToObj(term -> Arrays.stream(coupled.group(term)).boxed().toList())
        .filter(group -> !group.isEmpty())
        .distinct()
        .map(group -> IntList.of(IntList.unboxed(group)))
        .toList();
  }

  /** Returns the variables that a term reads, or none if they are no such group. */
  private int[] group(int term) {
    int[] variables =
        Arrays.stream(latentParents.of(term).variables.toArray()).filter(this::drawable).toArray();
    boolean unlisted = Arrays.stream(variables).anyMatch(variable -> domains.count(variable) == 0);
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
        && (node.proofs().proper()
            || pilot.distribution(variable).logMass() < Double.POSITIVE_INFINITY);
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
    int[] derived = latentParents.derived.toArray();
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
