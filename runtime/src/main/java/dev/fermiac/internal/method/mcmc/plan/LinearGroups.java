package dev.fermiac.internal.method.mcmc.plan;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.exact.gaussian.LinearSystem;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Gathers the variables that are jointly linear in normal means into blocks. */
final class LinearGroups {
  /** One block, with the elements that it covers. */
  record Group(List<Node> nodes, IntList variables, LinearSystem system) {}

  private LinearGroups() {}

  /** Takes the elements of each real node that are to be drawn from their conditionals. */
  static List<Group> find(Map<Node, int[]> candidates, UpdateChooser chooser, Walker pilot) {
    Terms terms = pilot.terms;
    Map<Node, ConjugateLinks> waiting = new LinkedHashMap<>();
    candidates.forEach(
        (node, sites) -> {
          ConjugateLinks links = ConjugateLinks.of(node, sites, terms, pilot.blanket);
          if (chooser.linear(node, sites, links)) {
            waiting.put(node, links);
          }
        });
    Map<Node, ConjugateLinks> all = Map.copyOf(waiting);
    List<Group> groups = new ArrayList<>();
    while (!waiting.isEmpty()) {
      List<Node> nodes = new ArrayList<>();
      Set<Node> chosen = new HashSet<>();
      Set<Node> affecting = new HashSet<>();
      waiting.forEach(
          (node, links) -> {
            if (!affecting.contains(node)
                && links.affecting().stream().noneMatch(chosen::contains)) {
              chosen.add(node);
              nodes.add(node);
              affecting.addAll(links.affecting());
            }
          });
      nodes.forEach(waiting::remove);
      IntList variables = new IntList();
      nodes.forEach(
          node -> Arrays.stream(requireNonNull(candidates.get(node))).forEach(variables::add));
      boolean several = variables.size() > 1 || nodes.get(0).valueRank() > 0;
      pilot.blanket.of(variables);
      // A vector's residuals are whitened, so their coefficients change with its covariance.
      boolean vectors =
          Arrays.stream(pilot.blanket.densities.toArray())
              .anyMatch(term -> terms.node(term).valueRank() > 0);
      Predicate<Node> steady =
          node ->
              !vectors
                  && requireNonNull(all.get(node)).affecting().stream()
                      .noneMatch(other -> changes(other, terms));
      LinearSystem system =
          several ? LinearSystem.of(terms, pilot.blanket, variables, memoized(steady)) : null;
      if (system != null) {
        groups.add(new Group(nodes, variables, system));
      }
    }
    return groups;
  }

  private static Predicate<Node> memoized(Predicate<Node> test) {
    Map<Node, Boolean> known = new HashMap<>();
    return node -> known.computeIfAbsent(node, test::test);
  }

  private static boolean changes(Node node, Terms terms) {
    return IntStream.range(terms.first(node), terms.end(node)).anyMatch(terms::latent);
  }
}
