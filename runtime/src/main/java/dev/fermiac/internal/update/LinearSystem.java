package dev.fermiac.internal.update;

import dev.fermiac.internal.state.Blanket;
import dev.fermiac.internal.state.Ints;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.spi.Node;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a linear-Gaussian block: which residuals each coefficient enters, and an order
 * in which the precision matrix has a narrow envelope. All chains share it.
 */
public final class LinearSystem {
  /** A block whose factorization takes more multiplications than this is not worth forming. */
  private static final double MOST_WORK = 5e7;

  /** The coefficients' slots. */
  final int[] slots;

  /** The normal terms, and the first row of each. */
  final int[] terms;

  final int[] firstRows;

  /** All derived values that depend on the block, in order. */
  final int[] derived;

  /** By coefficient: its derived values, and its terms as positions in {@link #terms}. */
  final int[][] derivedOf;

  final int[][] termsOf;

  /** By coefficient: whether its slopes never change. */
  final boolean[] steady;

  /** By term: the coefficients that enter it, in increasing order. */
  final int[][] membersOf;

  /** By coefficient: the first column of its row in the envelope. */
  final int[] firstColumns;

  private LinearSystem(
      Terms all, Blanket blanket, Ints variables, int[] slots, Predicate<Node> steadyNode) {
    this.slots = slots;
    blanket.of(variables);
    terms = blanket.densities.toArray();
    Arrays.sort(terms);
    derived = blanket.derived.toArray();
    firstRows = new int[terms.length + 1];
    Ints[] members = new Ints[terms.length];
    for (int k = 0; k < terms.length; k++) {
      firstRows[k + 1] = firstRows[k] + all.size(terms[k]);
      members[k] = new Ints();
    }
    derivedOf = new int[slots.length][];
    termsOf = new int[slots.length][];
    steady = new boolean[slots.length];
    for (int j = 0; j < slots.length; j++) {
      blanket.of(all.ofSlot(slots[j]));
      derivedOf[j] = blanket.derived.toArray();
      termsOf[j] =
          Arrays.stream(blanket.densities.toArray())
              .map(term -> Arrays.binarySearch(terms, term))
              .toArray();
      steady[j] = steadyNode.test(all.layout.owner(slots[j]));
      for (int k : termsOf[j]) {
        members[k].add(j);
      }
    }
    membersOf = Arrays.stream(members).map(Ints::toArray).toArray(int[][]::new);
    firstColumns = new int[slots.length];
    Arrays.setAll(
        firstColumns, j -> Arrays.stream(termsOf[j]).map(k -> membersOf[k][0]).min().orElse(j));
  }

  /** Returns null if the block would cost too much. */
  public static @Nullable LinearSystem of(
      Terms all, Blanket blanket, Ints variables, Predicate<Node> steadyNode) {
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
    LinearSystem natural = new LinearSystem(all, blanket, variables, slots, steadyNode);
    if (Arrays.stream(natural.membersOf)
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
    LinearSystem system = new LinearSystem(all, blanket, variables, order, steadyNode);
    return system.work() <= MOST_WORK ? system : null;
  }

  private boolean[] dense() {
    boolean[] dense = new boolean[slots.length];
    int[] seen = new int[slots.length];
    for (int j = 0; j < slots.length; j++) {
      int neighbours = 0;
      for (int k : termsOf[j]) {
        for (int other : membersOf[k]) {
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
