package dev.fermiac.processor.network;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Plain variable elimination, as an oracle for the order of the tables that were read. */
final class Elimination {
  private record Factor(List<Integer> scope, ImmutableDoubleArray values) {}

  private final NetworkFile network;

  Elimination(NetworkFile network) {
    this.network = network;
  }

  /** Returns the marginal of a node, not normalized. */
  double[] weights(int query) {
    Set<Integer> hidden = new HashSet<>();
    List<Factor> factors = new ArrayList<>();
    for (NetworkFile.Table table : relevant(query)) {
      factors.add(new Factor(table.scope().asList(), table.values()));
      hidden.addAll(table.scope().asList());
    }
    hidden.remove(query);
    while (!hidden.isEmpty()) {
      int node =
          hidden.stream()
              .min(Comparator.comparingDouble(n -> size(scope(holding(factors, n)))))
              .orElseThrow();
      hidden.remove(node);
      List<Factor> bucket = holding(factors, node);
      factors.removeIf(factor -> factor.scope().contains(node));
      factors.add(sumTo(bucket, scope(bucket).stream().filter(n -> n != node).toList()));
    }
    return sumTo(factors, List.of(query)).values().toArray();
  }

  /** In a directed network, all but the query's ancestors sum to 1. */
  private List<NetworkFile.Table> relevant(int query) {
    if (!network.directed()) {
      return network.tables();
    }
    List<Integer> ancestors = new ArrayList<>(List.of(query));
    for (int i = 0; i < ancestors.size(); i++) {
      for (int parent : network.tables().get(ancestors.get(i)).scope().asList()) {
        if (!ancestors.contains(parent)) {
          ancestors.add(parent);
        }
      }
    }
    return ancestors.stream().map(network.tables()::get).toList();
  }

  private Factor sumTo(List<Factor> factors, List<Integer> kept) {
    List<Integer> all = scope(factors);
    double[] sums = new double[(int) size(kept)];
    int[] states = new int[network.nodes().size()];
    for (int cell : IntStream.range(0, (int) size(all)).toArray()) {
      int rest = cell;
      for (int node : all) {
        states[node] = rest % width(node);
        rest /= width(node);
      }
      double product = 1;
      for (Factor factor : factors) {
        product *= factor.values().get(index(factor.scope(), states));
      }
      sums[index(kept, states)] += product;
    }
    return new Factor(kept, ImmutableDoubleArray.copyOf(sums));
  }

  static double sum(double[] weights) {
    return Arrays.stream(weights).sum();
  }

  private int index(List<Integer> scope, int[] states) {
    int index = 0;
    for (int node : scope) {
      index = index * width(node) + states[node];
    }
    return index;
  }

  private static List<Factor> holding(List<Factor> factors, int node) {
    return factors.stream().filter(factor -> factor.scope().contains(node)).toList();
  }

  private static List<Integer> scope(List<Factor> factors) {
    return factors.stream().flatMap(factor -> factor.scope().stream()).distinct().toList();
  }

  private double size(List<Integer> scope) {
    return scope.stream().mapToDouble(this::width).reduce(1, (a, b) -> a * b);
  }

  private int width(int node) {
    return network.nodes().get(node).states().size();
  }
}
