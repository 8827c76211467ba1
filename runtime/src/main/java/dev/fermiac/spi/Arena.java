package dev.fermiac.spi;

import dev.fermiac.spi.family.Law;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An object pool with stack discipline, for the arrays and distributions that a model's code would
 * have allocated. Everything taken since a {@link #mark} is lent again after the {@link #release}.
 */
public final class Arena {
  /** Beyond these, a loop is making garbage that is cheaper to collect than to keep. */
  private static final int MOST_LOANS = 1 << 12;

  private static final int LONGEST = 1 << 14;

  private static final int KINDS = 5;

  /** Objects of one kind and length, of which the first {@code lent} are out. */
  private static final class Pool {
    final List<Object> objects = new ArrayList<>();
    int lent;
  }

  private @Nullable Pool[] pools = new Pool[16 * KINDS];
  private Pool[] loans = new Pool[16];
  private int loanCount;
  private final Law spare = new Law();
  private final TrimmedSite trimmed = new TrimmedSite();
  private final ParticleSite particleSite = new ParticleSite();

  /** Shelves by length, for the types of array that have no kind. */
  private final Map<Class<?>, List<Pool>> others = new HashMap<>();

  public int mark() {
    return loanCount;
  }

  public void release(int mark) {
    while (loanCount > mark) {
      loans[--loanCount].lent--;
    }
  }

  /** Returns a law for use within one expression. */
  public Law spare() {
    return spare;
  }

  public Law law() {
    return (Law) borrow(0, 0);
  }

  public double[] doubles(int length) {
    double[] array = (double[]) borrow(1, length);
    Arrays.fill(array, 0);
    return array;
  }

  public int[] ints(int length) {
    int[] array = (int[]) borrow(2, length);
    Arrays.fill(array, 0);
    return array;
  }

  public boolean[] booleans(int length) {
    boolean[] array = (boolean[]) borrow(3, length);
    Arrays.fill(array, false);
    return array;
  }

  /** Lends an array whose rows the caller is about to set. */
  public double[][] rows(int length) {
    return (double[][]) borrow(4, length);
  }

  public double[][] matrix(int rows, int columns) {
    double[][] matrix = rows(rows);
    for (int i = 0; i < rows; i++) {
      matrix[i] = doubles(columns);
    }
    return matrix;
  }

  /** Sets an element and returns the array, so that an initializer stays one expression. */
  public static double[] with(double[] array, int index, double value) {
    array[index] = value;
    return array;
  }

  public static int[] with(int[] array, int index, int value) {
    array[index] = value;
    return array;
  }

  public static boolean[] with(boolean[] array, int index, boolean value) {
    array[index] = value;
    return array;
  }

  public static double[][] with(double[][] array, int index, double[] row) {
    array[index] = row;
    return array;
  }

  TrimmedSite trimmed() {
    return trimmed;
  }

  ParticleSite particleSite() {
    return particleSite;
  }

  /** Lends an array of another's type, with any contents. */
  Object like(Object array, int length) {
    if (array instanceof double[] || array instanceof int[]) {
      return borrow(array instanceof double[] ? 1 : 2, length);
    }
    List<Pool> byLength = others.computeIfAbsent(array.getClass(), type -> new ArrayList<>());
    while (byLength.size() <= length) {
      byLength.add(new Pool());
    }
    Pool pool = byLength.get(length);
    if (pool.lent == pool.objects.size()) {
      pool.objects.add(Array.newInstance(array.getClass().getComponentType(), length));
    }
    return lend(pool);
  }

  private Object borrow(int kind, int length) {
    if (length < 0 || length > LONGEST || loanCount >= MOST_LOANS) {
      return create(kind, length);
    }
    int key = length * KINDS + kind;
    if (key >= pools.length) {
      pools = Arrays.copyOf(pools, 2 * key);
    }
    Pool pool = pools[key];
    if (pool == null) {
      pool = new Pool();
      pools[key] = pool;
    }
    if (pool.lent == pool.objects.size()) {
      pool.objects.add(create(kind, length));
    }
    return lend(pool);
  }

  private Object lend(Pool pool) {
    if (loanCount == loans.length) {
      loans = Arrays.copyOf(loans, 2 * loanCount);
    }
    loans[loanCount++] = pool;
    return pool.objects.get(pool.lent++);
  }

  private static Object create(int kind, int length) {
    return switch (kind) {
      case 0 -> new Law();
      case 1 -> new double[length];
      case 2 -> new int[length];
      case 3 -> new boolean[length];
      default -> new double[length][];
    };
  }
}
