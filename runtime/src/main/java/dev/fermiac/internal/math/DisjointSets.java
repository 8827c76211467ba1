package dev.fermiac.internal.math;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A union-find structure over integers, with path splitting. */
public final class DisjointSets {
  private final Map<Integer, Integer> parents = new TreeMap<>();

  public void join(int[] members) {
    for (int member : members) {
      parents.putIfAbsent(member, member);
      parents.put(root(member), root(members[0]));
    }
  }

  public boolean contains(int member) {
    return parents.containsKey(member);
  }

  public int root(int member) {
    for (int parent; (parent = requireNonNull(parents.get(member))) != member; ) {
      int above = requireNonNull(parents.get(parent));
      parents.put(member, above);
      member = above;
    }
    return member;
  }

  /** Returns each set in increasing order, by its root. */
  public Map<Integer, int[]> sets() {
    Map<Integer, IntList> sets = new LinkedHashMap<>();
    for (int member : List.copyOf(parents.keySet())) {
      sets.computeIfAbsent(root(member), root -> new IntList()).add(member);
    }
    Map<Integer, int[]> arrays = new LinkedHashMap<>();
    sets.forEach((root, members) -> arrays.put(root, members.toArray()));
    return arrays;
  }
}
