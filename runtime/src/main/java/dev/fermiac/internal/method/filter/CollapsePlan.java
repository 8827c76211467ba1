package dev.fermiac.internal.method.filter;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.binding.SeriesBinder;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.model.Binding;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.family.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a Rao-Blackwellised particle filter: which variables each particle carries exactly, in a
 * Kalman filter or in a table.
 */
public final class CollapsePlan {
  /** The most combinations of the states that a table carries. */
  private static final int MOST_CELLS = 1024;

  /** The most cells within a step that we choose to give each of many particles. */
  private static final int PEAK_IN_EACH = 4096;

  /** The variables and derived values of each kind, as originals. */
  final Set<Node> normal;

  final Set<Node> tabled;
  final Set<Node> barren;

  /** Whether nothing is left to sample. */
  final boolean complete;

  /**
   * Whether a smoother, or something that is worked out only when asked for, reads a previous
   * value.
   */
  final boolean keepsPrevious;

  /** By slot, a discrete value's number of states, which start at 0. */
  public final int[] states;

  private final Timeline timeline;
  private final StepDependencies structure;
  private final TablePeak tablePeak;
  private final boolean active;
  private final Set<Node> involved;
  private final Map<Node, Integer> categories;

  CollapsePlan(Timeline timeline, Evidence base, FilterOptions options) {
    this.timeline = timeline;
    structure = new StepDependencies(timeline, options.smoothing());
    barren = structure.barren;
    tablePeak = new TablePeak(timeline, barren);
    boolean asked = options.collapsing().all() || !options.collapsing().names().isEmpty();
    categories = asked && !options.smoothing() ? categories(timeline, base) : Map.of();
    List<Node> open =
        structure.nodes.stream()
            .filter(node -> node.role() == Role.VARIABLE)
            .filter(node -> node.series() || !base.layout().slots(node(node)).allMatch(base::known))
            .toList();
    // What nothing depends on is never sampled anyway.
    List<Node> wanted =
        (options.collapsing().all()
                ? open.stream()
                : options.collapsing().names().stream().map(this::named))
            .filter(node -> open.contains(node) && !barren.contains(node))
            .filter(node -> options.collapsing().allows(node.name()))
            .distinct()
            .toList();
    boolean strict = !options.collapsing().all();
    normal = linear(wanted.stream().filter(node -> node.kind() == Kind.REAL).toList(), strict);
    List<Node> discrete = wanted.stream().filter(node -> node.kind() != Kind.REAL).toList();
    if (options.smoothing() && strict && !discrete.isEmpty()) {
      throw refusal(discrete.get(0), "a smoother carries only normal variables exactly");
    }
    Set<Node> most = options.smoothing() ? Set.of() : finite(discrete, strict, TableCells.MOST);
    tabled =
        strict || most.isEmpty() || covers(open, most)
            ? most
            : finite(discrete, strict, PEAK_IN_EACH);
    active = asked && !(options.smoothing() && normal.isEmpty());
    complete = active && covers(open, tabled);
    involved = structure.withReaders(members());
    keepsPrevious = active && (options.smoothing() || readsPreviousLate(tabled));
    Layout layout = timeline.later.layout();
    states = new int[layout.slots()];
    Arrays.setAll(
        states, slot -> states(StepDependencies.subject(timeline.later, layout.owner(slot))));
  }

  private boolean covers(List<Node> open, Set<Node> table) {
    return open.stream()
        .allMatch(node -> normal.contains(node) || table.contains(node) || barren.contains(node));
  }

  private Node node(Node original) {
    return requireNonNull(timeline.later.layout().graph().find(original.name()));
  }

  private Node named(String name) {
    Node node = Names.whole(timeline.later.layout().graph(), name);
    if (node == null || node.role() != Role.VARIABLE) {
      if (node == null && !name.contains("[")) {
        Names.slot(timeline.later.layout(), name);
      }
      throw new IllegalArgumentException(
          "A filter collapses whole variables, and "
              + name
              + " is not one. Derived values follow their variables");
    }
    return node.origin();
  }

  public boolean active() {
    return active;
  }

  Set<Node> members() {
    return Stream.concat(normal.stream(), tabled.stream()).collect(Collectors.toSet());
  }

  List<String> names() {
    return members().stream()
        .filter(node -> node.role() == Role.VARIABLE)
        .map(Node::name)
        .sorted()
        .toList();
  }

  /** Returns whether a copy of a node, or of its previous value, is collapsed or reads what is. */
  boolean involves(Node copy) {
    return active && involved.contains(StepDependencies.subject(timeline.later, copy));
  }

  /**
   * Returns whether a value follows the table but is no digit of it, and so is worked out for each
   * cell.
   */
  boolean passing(Node node) {
    return passing(node, tabled);
  }

  private static boolean passing(Node node, Set<Node> table) {
    return table.contains(node) && node.role() == Role.DERIVED && !digit(node);
  }

  private boolean readsPreviousLate(Set<Node> table) {
    return structure.edges.stream()
        .filter(edge -> edge.parent().timing() == Timing.PREVIOUS)
        .map(edge -> edge.child().origin())
        .anyMatch(reader -> barren.contains(reader) || passing(reader, table));
  }

  private static boolean digit(Node node) {
    return node.role() == Role.VARIABLE || (node.kind().finite() && node.valueRank() == 0);
  }

  private static InferenceException refusal(Node variable, String reason) {
    return new InferenceException(
        variable.name()
            + " cannot be collapsed: "
            + reason
            + ". Leave it out, or let collapse() choose");
  }

  /**
   * Drops variables until the rest are jointly linear-Gaussian. Products go last, as they may
   * vanish on the way.
   */
  private Set<Node> linear(List<Node> wanted, boolean strict) {
    List<Node> chosen = new ArrayList<>(wanted);
    for (int k = 0; k < 2 * chosen.size(); k++) {
      boolean products = k >= chosen.size();
      Node variable = chosen.get(k % chosen.size());
      String reason = products ? product(variable, chosen) : nonlinear(variable);
      if (reason != null && strict) {
        throw refusal(variable, reason);
      } else if (reason != null) {
        chosen.remove(variable);
        k = products ? chosen.size() - 1 : k - 1;
      }
    }
    return structure.withDerived(chosen);
  }

  private @Nullable String nonlinear(Node variable) {
    if (!structure.always(variable, copy -> copy.proofs().linear())) {
      return "its distribution is not proved to be always an untruncated normal, at the first step too";
    }
    return structure
        .from(structure.withDerived(List.of(variable)))
        .filter(edge -> !edge.child().proofs().isLinearIn(edge.parent()))
        .map(
            edge ->
                edge.child().name()
                    + " depends on "
                    + edge.subject().name()
                    + (edge.child().role() == Role.DERIVED
                        ? " in a way that is not proved linear"
                        : " otherwise than linearly in a normal mean"))
        .findFirst()
        .orElse(null);
  }

  /** Static variables come first, so of a coefficient and a state, the coefficient is dropped. */
  private @Nullable String product(Node variable, List<Node> chosen) {
    Set<Node> all = structure.withDerived(chosen);
    return structure
        .from(structure.withDerived(List.of(variable)))
        .flatMap(
            edge ->
                structure
                    .from(all)
                    .filter(
                        other ->
                            other.child() == edge.child()
                                && edge.child().proofs().crosses(edge.parent(), other.parent())))
        .map(
            other ->
                other.child().name()
                    + " multiplies it by "
                    + other.subject().name()
                    + ", which is collapsed too")
        .findFirst()
        .orElse(null);
  }

  /** Observations may keep a table below its peak, so what the user names is tried all the same. */
  private Set<Node> finite(List<Node> wanted, boolean strict, int mostAtPeak) {
    List<Node> chosen = new ArrayList<>();
    for (Node variable : wanted) {
      chosen.add(variable);
      Set<Node> all = structure.withDerived(chosen);
      String reason = untabled(variable, all);
      if (reason != null && strict) {
        throw refusal(variable, reason);
      } else if (reason != null || (!strict && peak(all) > mostAtPeak)) {
        chosen.remove(variable);
      }
    }
    return structure.withDerived(chosen);
  }

  private double peak(Set<Node> table) {
    Set<Node> digits = table.stream().filter(CollapsePlan::digit).collect(Collectors.toSet());
    return tablePeak.of(digits, this::states, readsPreviousLate(table));
  }

  private @Nullable String untabled(Node variable, Set<Node> all) {
    if (states(variable) == 0) {
      return "an integer has a fixed list of values only if it is Categorical";
    }
    double cells =
        all.stream()
            .filter(CollapsePlan::digit)
            .mapToDouble(node -> Math.pow(states(node), timeline.later.layout().size(node(node))))
            .reduce(1, (a, b) -> a * b);
    if (cells > MOST_CELLS) {
      return "the table would have " + Range.show(cells) + " cells, and the limit is " + MOST_CELLS;
    }
    Set<Node> gaussian = structure.withReaders(normal);
    Set<Node> touched = structure.withReaders(all);
    for (Node node : structure.nodes.stream().filter(touched::contains).toList()) {
      if (gaussian.contains(node)) {
        return "the Kalman filter depends on it through "
            + node.name()
            + ", and would need one copy for each of its histories";
      }
      if (all.contains(node) && !digit(node) && structure.remembered.contains(node)) {
        return node.name()
            + " follows it and is carried to the next step, but is neither a boolean nor an enum";
      }
      if (node.role() == Role.VARIABLE
          && !all.contains(node)
          && !barren.contains(node)
          && !structure.always(node, copy -> copy.proofs().proper())) {
        return node.name()
            + " would have to be drawn from a mixture over it, and its distribution is not proved to be normalized";
      }
    }
    return null;
  }

  private int states(Node node) {
    return categories.getOrDefault(node, node.states().size());
  }

  /**
   * Simulates two steps, to find the integers that are categorical and how many values they have.
   */
  private static Map<Node, Integer> categories(Timeline timeline, Evidence base) {
    Binding pilot = SeriesBinder.unrolled(timeline, base, 2);
    Terms terms = new Terms(pilot.program(), pilot.evidence());
    State state = new State(terms);
    Rng rng = RandomStream.unseeded();
    Map<Node, Integer> found = new HashMap<>();
    for (int term = 0; term < terms.count(); term++) {
      int count = 0;
      try {
        if (terms.latent(term) && state.distribution(term).family().listsValues()) {
          count = state.distribution(term).dimension();
        }
        if (terms.latent(term) || terms.derives(term)) {
          state.simulate(term, rng);
        }
      } catch (RuntimeException e) {
        // If the filter reaches this failure, it reports it.
      }
      if (terms.node(term).kind() == Kind.INT) {
        found.merge(
            terms.node(term).origin(), count, (a, b) -> a == 0 || b == 0 ? 0 : Math.max(a, b));
      }
    }
    return found;
  }
}
