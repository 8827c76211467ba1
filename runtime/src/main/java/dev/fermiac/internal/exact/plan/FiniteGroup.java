package dev.fermiac.internal.exact.plan;

import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.exact.graph.Factor;
import dev.fermiac.internal.exact.graph.FactorGraph;
import dev.fermiac.internal.exact.graph.JunctionTree;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.LatentParents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some finite variables to be drawn together, and their junction tree. All chains share it. */
public final class FiniteGroup {
  public final int[] variables;
  public final Domain[] domains;

  public final int[] terms;
  public final int[] derived;
  public final Grid[] grids;

  /** By term: whether it reads a latent variable outside the group. */
  public final boolean[] varies;

  public final JunctionTree tree;
  private final double refilled;

  private FiniteGroup(
      int[] variables,
      Domains domains,
      MarkovBlanket blanket,
      Grid[] grids,
      boolean[] varies,
      List<Factor> factors,
      long limit) {
    this.variables = variables;
    this.grids = grids;
    this.varies = varies;
    this.domains = Arrays.stream(variables).mapToObj(domains::of).toArray(Domain[]::new);
    int[] counts = Arrays.stream(variables).map(domains::count).toArray();
    terms = blanket.densities.toArray();
    derived = blanket.derived.toArray();
    refilled =
        IntStream.range(0, terms.length)
            .filter(k -> varies[k])
            .mapToDouble(k -> grids[k].size())
            .sum();
    tree = JunctionTree.plan(new FactorGraph(counts, factors), unobserved(), limit);
  }

  /** Plans for variables in increasing order. Returns null if the tables would pass the limit. */
  public static @Nullable FiniteGroup of(
      int[] variables,
      Domains domains,
      MarkovBlanket blanket,
      LatentParents latentParents,
      long limit) {
    blanket.of(IntList.of(variables));
    int[] below = blanket.derived.toArray();
    Grid[] grids = new Grid[blanket.densities.size()];
    boolean[] varies = new boolean[grids.length];
    List<Factor> factors = new ArrayList<>();
    double entries = 0;
    for (int k = 0; k < grids.length; k++) {
      latentParents.of(blanket.densities.get(k));
      int[] scope = among(latentParents.variables, variables);
      grids[k] = domains.grid(scope, among(latentParents.derived, below));
      varies[k] = scope.length < latentParents.variables.size();
      entries += grids[k].size();
      if (entries > limit) {
        return null;
      }
      factors.add(
          new Factor(
              Arrays.stream(scope).map(v -> Arrays.binarySearch(variables, v)).toArray(),
              new double[(int) grids[k].size()],
              -1));
    }
    FiniteGroup group = new FiniteGroup(variables, domains, blanket, grids, varies, factors, limit);
    return group.tree.fits() ? group : null;
  }

  private static int[] among(IntList candidates, int[] sorted) {
    return Arrays.stream(candidates.toArray())
        .filter(term -> Arrays.binarySearch(sorted, term) >= 0)
        .toArray();
  }

  /** Returns the combinations that one of its terms reads. */
  public Grid grid(int term) {
    int k = 0;
    while (terms[k] != term) {
      k++;
    }
    return grids[k];
  }

  public int[] unobserved() {
    return IntStream.generate(() -> -1).limit(variables.length).toArray();
  }

  /** Returns roughly how many table entries each update has to work through. */
  public double cost() {
    return refilled == 0 ? variables.length : 10 * refilled + tree.totalEntries();
  }

  public int[] variables() {
    return variables;
  }

  public int[] terms() {
    return terms;
  }
}
