package dev.fermiac.internal.exact.plan;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The domain of each discrete variable that has few values. An integer's is the union of its
 * supports over its discrete parents, with its real parents as they are in a pilot's state.
 */
public final class Domains {
  public static final int MOST_VALUES = 1024;

  private final Terms terms;

  /** By node, for booleans and enums. */
  private final Domain[] finite;

  /** By term. */
  private final Map<Integer, Domain> integers = new HashMap<>();

  /** The integers whose domains no real parent can change. */
  private final BitSet constant = new BitSet();

  /** Looks at every active variable, and leaves the pilot's state as it was. */
  public Domains(Readers readers, State pilot) {
    terms = readers.terms;
    finite =
        terms.program.nodes().stream()
            .map(node -> Domain.ofStates(node.states().size()))
            .toArray(Domain[]::new);
    LatentParents parents = new LatentParents(terms).withoutNarrowable();
    terms.program.nodes().stream()
        // Jumps see to the sizes of plates, which no table could list.
        .filter(
            node ->
                node.kind() == Kind.INT
                    && node.valueRank() == 0
                    && !node.sized()
                    && !node.sizesPlates())
        .flatMapToInt(readers::sites)
        .forEachOrdered(term -> addInteger(term, parents.of(term), pilot));
  }

  private void addInteger(int term, LatentParents parents, State pilot) {
    int[] scope = parents.variables.toArray();
    if (Arrays.stream(scope)
        .anyMatch(
            other -> other != term && terms.node(other).kind() == Kind.INT && count(other) == 0)) {
      return;
    }
    Grid grid = grid(listed(parents.variables), parents.derived.toArray());
    Domain.Union union = new Domain.Union();
    constant.set(term);
    grid.restoring(
        pilot,
        () ->
            grid.forEachLaw(
                pilot,
                term,
                law -> {
                  union.include(law);
                  if (scope.length > 1 && !law.family().listsValues()) {
                    constant.clear(term);
                  }
                }));
    Domain domain = union.toDomain(MOST_VALUES);
    if (domain != null && !union.isEmpty()) {
      integers.put(term, domain);
    }
  }

  /** Returns a variable's domain, which is empty if its values are many or not known. */
  public Domain of(int term) {
    Node node = terms.node(term);
    return node.kind() == Kind.INT
        ? integers.getOrDefault(term, finite[node.id()])
        : finite[node.id()];
  }

  public int count(int term) {
    return of(term).size();
  }

  /** Returns whether a variable has a domain that holds in every state. */
  public boolean constant(int term) {
    return count(term) > 0 && (terms.node(term).kind().finite() || constant.get(term));
  }

  /** Returns those of some variables that have a domain. */
  public int[] listed(IntList variables) {
    IntList found = new IntList();
    for (int k = 0; k < variables.size(); k++) {
      if (count(variables.get(k)) > 0) {
        found.add(variables.get(k));
      }
    }
    return found.toArray();
  }

  /** Returns the combinations of some variables, with the derived values that follow from them. */
  public Grid grid(int[] variables, int[] derived) {
    int[] slots = new int[variables.length];
    Domain[] domains = new Domain[variables.length];
    for (int k = 0; k < variables.length; k++) {
      slots[k] = terms.slot(variables[k]);
      domains[k] = of(variables[k]);
    }
    return new Grid(slots, domains, derived);
  }
}
