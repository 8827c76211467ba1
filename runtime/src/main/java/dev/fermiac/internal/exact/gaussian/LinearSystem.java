package dev.fermiac.internal.exact.gaussian;

import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a linear-Gaussian block: which residuals each coefficient enters, and an order
 * in which the precision matrix has a narrow envelope. All chains share it.
 */
public final class LinearSystem {
  /**
   * Coefficients of one node that share no term, so that their slopes can be found together.
   *
   * @param places for each of its runs, in order: the run, and the place of its member there
   * @param steady whether the slopes never change
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Probe(int[] members, int[] derived, int[] terms, int[] places, boolean steady) {}

  /** A block whose factorization takes more multiplications than this is not worth forming. */
  private static final double MOST_WORK = 5e7;

  /** The coefficients' slots. */
  final int[] slots;

  /** The normal terms, in order. */
  final int[] terms;

  /** The terms' rows in runs that have the same members: each run's first row, and then the end. */
  final int[] runStarts;

  /** By run: the coefficients that enter it, in increasing order. */
  final int[][] runMembers;

  final List<Probe> probes = new ArrayList<>();

  /** All derived values that depend on the block, in order. */
  final int[] derived;

  /** By coefficient: the runs that it enters. */
  private final int[][] runsOf;

  /** By coefficient: the first column of its row in the envelope. */
  final int[] firstColumns;

  private LinearSystem(Terms all, MarkovBlanket blanket, IntList variables, int[] slots) {
    this.slots = slots;
    blanket.of(variables);
    terms = Arrays.stream(blanket.densities.toArray()).sorted().toArray();
    derived = blanket.derived.toArray();
    IntList[] members = Stream.generate(IntList::new).limit(terms.length).toArray(IntList[]::new);
    for (int j = 0; j < slots.length; j++) {
      blanket.of(all.ofSlot(slots[j]));
      for (int k = 0; k < blanket.densities.size(); k++) {
        members[Arrays.binarySearch(terms, blanket.densities.get(k))].add(j);
      }
    }
    IntList starts = new IntList();
    List<int[]> runs = new ArrayList<>();
    IntList[] entered = Stream.generate(IntList::new).limit(slots.length).toArray(IntList[]::new);
    int rows = 0;
    for (int k = 0; k < terms.length; rows += all.size(terms[k++])) {
      int[] own = members[k].toArray();
      if (k == 0 || !Arrays.equals(own, runs.get(runs.size() - 1))) {
        Arrays.stream(own).forEach(j -> entered[j].add(runs.size()));
        runs.add(own);
        starts.add(rows);
      }
    }
    starts.add(rows);
    runStarts = starts.toArray();
    runMembers = runs.toArray(int[][]::new);
    runsOf = Arrays.stream(entered).map(IntList::toArray).toArray(int[][]::new);
    firstColumns = new int[slots.length];
    Arrays.setAll(
        firstColumns, j -> Arrays.stream(runsOf[j]).map(run -> runMembers[run][0]).min().orElse(j));
  }

  /** Colours the coefficients greedily, so that none of one colour share a run. */
  private void planProbes(Terms all, MarkovBlanket blanket, Predicate<Node> steady) {
    Map<Map.Entry<Node, Integer>, IntList> byColour = new LinkedHashMap<>();
    BitSet[] taken = Stream.generate(BitSet::new).limit(runMembers.length).toArray(BitSet[]::new);
    for (int j = 0; j < slots.length; j++) {
      BitSet near = new BitSet();
      Arrays.stream(runsOf[j]).forEach(run -> near.or(taken[run]));
      int colour = near.nextClearBit(0);
      Arrays.stream(runsOf[j]).forEach(run -> taken[run].set(colour));
      byColour
          .computeIfAbsent(Map.entry(all.layout.owner(slots[j]), colour), key -> new IntList())
          .add(j);
    }
    byColour.forEach(
        (key, coloured) -> {
          int[] members = coloured.toArray();
          blanket.of(IntList.of(Arrays.stream(members).map(j -> all.ofSlot(slots[j])).toArray()));
          Map<Integer, Integer> placeByRun = new TreeMap<>();
          for (int j : members) {
            Arrays.stream(runsOf[j])
                .forEach(run -> placeByRun.put(run, Arrays.binarySearch(runMembers[run], j)));
          }
          int[] places =
              placeByRun.entrySet().stream()
                  .flatMapToInt(entry -> IntStream.of(entry.getKey(), entry.getValue()))
                  .toArray();
          int[] own = Arrays.stream(blanket.densities.toArray()).sorted().toArray();
          probes.add(
              new Probe(
                  members, blanket.derived.toArray(), own, places, steady.test(key.getKey())));
        });
  }

  /** Returns null if the block would cost too much. */
  public static @Nullable LinearSystem of(
      Terms all, MarkovBlanket blanket, IntList variables, Predicate<Node> steadyNode) {
    int[] slots =
        Arrays.stream(variables.toArray())
            .flatMap(term -> IntStream.range(all.slot(term), all.slot(term) + all.size(term)))
            .toArray();
    double edges = 0;
    for (int k = 0; k < variables.size() && edges <= MOST_WORK; k++) {
      blanket.of(variables.get(k));
      edges += (double) blanket.densities.size() * all.size(variables.get(k));
    }
    if (edges > MOST_WORK) {
      return null;
    }
    LinearSystem natural = new LinearSystem(all, blanket, variables, slots);
    if (Arrays.stream(natural.runMembers)
            .mapToDouble(members -> (double) members.length * members.length)
            .sum()
        > 10 * MOST_WORK) {
      return null;
    }
    // Coefficients that meet most others go last, where they add only their own rows.
    boolean[] dense = natural.dense();
    int[] order =
        IntStream.range(0, slots.length)
            .boxed()
            .sorted(Comparator.comparing(j -> dense[j]))
            .mapToInt(j -> slots[j])
            .toArray();
    LinearSystem system = new LinearSystem(all, blanket, variables, order);
    if (system.work() > MOST_WORK) {
      return null;
    }
    system.planProbes(all, blanket, steadyNode);
    return system;
  }

  private boolean[] dense() {
    boolean[] dense = new boolean[slots.length];
    int[] seen = new int[slots.length];
    for (int j = 0; j < slots.length; j++) {
      int neighbours = 0;
      for (int run : runsOf[j]) {
        for (int other : runMembers[run]) {
          neighbours += seen[other] == j + 1 ? 0 : 1;
          seen[other] = j + 1;
        }
      }
      dense[j] = neighbours > 2 * Math.sqrt(slots.length) + 2;
    }
    return dense;
  }

  private double work() {
    double work = 0;
    for (int i = 0; i < slots.length && work <= MOST_WORK; i++) {
      for (int j = firstColumns[i]; j <= i; j++) {
        work += 1 + j - Math.max(firstColumns[i], firstColumns[j]);
      }
    }
    return work;
  }

  public int size() {
    return slots.length;
  }
}
