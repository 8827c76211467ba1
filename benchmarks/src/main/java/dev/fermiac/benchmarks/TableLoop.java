package dev.fermiac.benchmarks;

import dev.fermiac.processor.network.NetworkFile;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Likelihood weighting as a careful Java programmer would write it: flat tables, and no allocation.
 */
final class TableLoop {
  private final int[] order;
  private final int[][] parents;
  private final int[] states;
  private final double[][] tables;
  private final int[] values;
  private final double[][] tallies;
  private final SplittableRandom random = new SplittableRandom(1);

  /** A state for each node, or -1. */
  final int[] evidence;

  TableLoop(NetworkFile network) {
    int count = network.nodes().size();
    states = network.nodes().stream().mapToInt(node -> node.states().size()).toArray();
    parents =
        network.tables().stream()
            .map(t -> t.scope().subArray(0, t.scope().length() - 1).toArray())
            .toArray(int[][]::new);
    tables = network.tables().stream().map(t -> t.values().toArray()).toArray(double[][]::new);
    tallies = Arrays.stream(states).mapToObj(double[]::new).toArray(double[][]::new);
    values = new int[count];
    evidence = new int[count];
    Arrays.fill(evidence, -1);
    Set<Integer> placed = new LinkedHashSet<>();
    while (placed.size() < count) {
      IntStream.range(0, count)
          .filter(node -> Arrays.stream(parents[node]).allMatch(placed::contains))
          .forEach(placed::add);
    }
    order = placed.stream().mapToInt(node -> node).toArray();
  }

  /** Observes the first leaves, in the states of one forward sample. */
  void observeLeaves(int count) {
    run(1);
    Set<Integer> inner =
        Arrays.stream(parents).flatMapToInt(Arrays::stream).boxed().collect(Collectors.toSet());
    IntStream.range(0, values.length)
        .filter(node -> !inner.contains(node))
        .limit(count)
        .forEach(node -> evidence[node] = values[node]);
  }

  double[][] run(int samples) {
    for (double[] tally : tallies) {
      Arrays.fill(tally, 0);
    }
    for (int sample = 0; sample < samples; sample++) {
      double weight = 1;
      for (int node : order) {
        int row = 0;
        for (int parent : parents[node]) {
          row = row * states[parent] + values[parent];
        }
        double[] table = tables[node];
        int start = row * states[node];
        int state = evidence[node];
        if (state >= 0) {
          weight *= table[start + state];
        } else {
          double u = random.nextDouble();
          for (state = 0; state < states[node] - 1 && (u -= table[start + state]) >= 0; ) {
            state++;
          }
        }
        values[node] = state;
      }
      for (int node = 0; node < values.length; node++) {
        tallies[node][values[node]] += weight;
      }
    }
    return tallies;
  }
}
