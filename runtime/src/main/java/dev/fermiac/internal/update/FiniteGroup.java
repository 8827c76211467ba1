package dev.fermiac.internal.update;

import dev.fermiac.internal.finite.Factor;
import dev.fermiac.internal.finite.FactorGraph;
import dev.fermiac.internal.finite.JunctionTree;
import dev.fermiac.internal.state.Blanket;
import dev.fermiac.internal.state.Ints;
import dev.fermiac.internal.state.Upstream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some finite variables to be drawn together, and their junction tree. All chains share it. */
public final class FiniteGroup {
  final int[] variables;
  final int[] least;
  final int[] counts;
  final int[] terms;
  final int[] derived;
  final Ranges.Grid[] grids;

  /** By term: whether it reads a latent variable outside the group. */
  final boolean[] varies;

  final JunctionTree tree;
  private final double refilled;

  private FiniteGroup(
      int[] variables,
      Ranges ranges,
      Blanket blanket,
      Ranges.Grid[] grids,
      boolean[] varies,
      List<Factor> factors,
      long limit) {
    this.variables = variables;
    this.grids = grids;
    this.varies = varies;
    least = Arrays.stream(variables).map(ranges::least).toArray();
    counts = Arrays.stream(variables).map(ranges::count).toArray();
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
      int[] variables, Ranges ranges, Blanket blanket, Upstream upstream, long limit) {
    blanket.of(Ints.of(variables));
    int[] below = blanket.derived.toArray();
    Ranges.Grid[] grids = new Ranges.Grid[blanket.densities.size()];
    boolean[] varies = new boolean[grids.length];
    List<Factor> factors = new ArrayList<>();
    double entries = 0;
    for (int k = 0; k < grids.length; k++) {
      upstream.of(blanket.densities.get(k));
      int[] scope = among(upstream.variables, variables);
      grids[k] = ranges.grid(scope, among(upstream.derived, below));
      varies[k] = scope.length < upstream.variables.size();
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
    FiniteGroup group = new FiniteGroup(variables, ranges, blanket, grids, varies, factors, limit);
    return group.tree.fits() ? group : null;
  }

  private static int[] among(Ints candidates, int[] sorted) {
    return Arrays.stream(candidates.toArray())
        .filter(term -> Arrays.binarySearch(sorted, term) >= 0)
        .toArray();
  }

  /** Returns the combinations that one of its terms reads. */
  Ranges.Grid grid(int term) {
    int k = 0;
    while (terms[k] != term) {
      k++;
    }
    return grids[k];
  }

  int[] unobserved() {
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
