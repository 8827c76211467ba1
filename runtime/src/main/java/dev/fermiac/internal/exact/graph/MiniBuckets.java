package dev.fermiac.internal.exact.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The shape of a mini-bucket elimination (Dechter and Rish): the tables that mention a variable are
 * split into groups that each fit the limit, and each group sends its own message. No values yet.
 */
final class MiniBuckets {
  /** A factor, by its number, or a message, numbered after the factors. */
  static final class Input {
    final int id;
    final int[] scope;

    Input(int id, int[] scope) {
      this.id = id;
      this.scope = scope;
    }
  }

  /** Inputs that are multiplied into one table, over the message's scope and then the variable. */
  record Group(List<Input> inputs, Input message) {}

  record Bucket(int variable, List<Group> groups) {}

  /** In order of elimination. */
  final List<Bucket> buckets = new ArrayList<>();

  /** The inputs that have no variable left. */
  final List<Input> constants = new ArrayList<>();

  private final int[] cardinalities;
  private final int[] position;
  private final List<List<Input>> waiting = new ArrayList<>();
  private int inputCount;
  private double largest;
  private double total;
  private int splits;

  MiniBuckets(ConditionedGraph model, int[] factors, EliminationOrder order, double tableLimit) {
    cardinalities = model.cardinalities;
    position = order.positions(cardinalities.length);
    inputCount = model.scopes.length;
    for (int i = 0; i < order.variables.length; i++) {
      waiting.add(new ArrayList<>());
    }
    for (int f : factors) {
      send(new Input(f, model.scopes[f]));
    }
    for (int v : order.variables) {
      buckets.add(new Bucket(v, partition(v, tableLimit)));
    }
  }

  private void send(Input input) {
    if (input.scope.length == 0) {
      constants.add(input);
    } else {
      waiting.get(position[Scopes.earliest(input.scope, position)]).add(input);
    }
  }

  /** Places the largest inputs first, each in the group that it enlarges least. */
  private List<Group> partition(int v, double tableLimit) {
    List<Input> inputs = waiting.get(position[v]);
    inputs.sort(Comparator.comparingDouble(input -> -Scopes.size(input.scope, cardinalities)));
    List<int[]> scopes = new ArrayList<>();
    List<List<Input>> members = new ArrayList<>();
    for (Input input : inputs) {
      int best = bestGroup(scopes, input.scope, tableLimit);
      if (best == scopes.size()) {
        scopes.add(input.scope);
        members.add(new ArrayList<>());
      }
      scopes.set(best, Scopes.union(scopes.get(best), input.scope));
      members.get(best).add(input);
    }
    if (inputs.isEmpty()) {
      scopes.add(new int[] {v});
      members.add(List.of());
    }
    splits += scopes.size() - 1;
    List<Group> groups = new ArrayList<>();
    for (int g = 0; g < scopes.size(); g++) {
      double size = Scopes.size(scopes.get(g), cardinalities);
      largest = Math.max(largest, size);
      total += size;
      Input message = new Input(inputCount++, Scopes.sortedWithout(scopes.get(g), v, position));
      groups.add(new Group(members.get(g), message));
      send(message);
    }
    return groups;
  }

  /** Returns the number of groups if none has room. One that need not grow always has. */
  private int bestGroup(List<int[]> groups, int[] scope, double tableLimit) {
    int best = groups.size();
    double leastGrowth = Double.POSITIVE_INFINITY;
    for (int g = 0; g < groups.size(); g++) {
      double growth = 1;
      for (int v : scope) {
        growth *= Scopes.indexOf(groups.get(g), v) < 0 ? cardinalities[v] : 1;
      }
      boolean room =
          growth == 1 || growth * Scopes.size(groups.get(g), cardinalities) <= tableLimit;
      if (room && growth < leastGrowth) {
        best = g;
        leastGrowth = growth;
      }
    }
    return best;
  }

  int inputCount() {
    return inputCount;
  }

  double largest() {
    return largest;
  }

  double total() {
    return total;
  }

  /** Returns how many more groups there are than buckets. */
  int splits() {
    return splits;
  }
}
