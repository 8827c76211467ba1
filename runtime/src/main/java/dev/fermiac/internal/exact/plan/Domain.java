package dev.fermiac.internal.exact.plan;

import dev.fermiac.internal.math.IntList;
import dev.fermiac.spi.family.Law;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The values that a discrete variable can take, in increasing order. A state is a place among them.
 */
public final class Domain {
  /** Gathers what a variable can be, over the combinations of its parents. */
  public static final class Union {
    private final Set<Integer> values = new TreeSet<>();
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    /** Takes the support of a variable. */
    public void include(Law law) {
      least = Math.min(least, law.lower());
      greatest = Math.max(greatest, law.upper());
    }

    /** Takes one value of a derived integer. */
    public void include(int value) {
      values.add(value);
    }

    public boolean isEmpty() {
      return values.isEmpty() && least > greatest;
    }

    /** Returns null if there are more values than this. With none, it has just a zero. */
    public @Nullable Domain toDomain(int mostValues) {
      if (greatest - least >= mostValues || values.size() > mostValues) {
        return null;
      }
      if (!values.isEmpty()) {
        int[] listed = IntList.unboxed(values);
        return new Domain(listed[0], listed.length, listed);
      }
      return isEmpty() ? ofStates(1) : new Domain((int) least, (int) (greatest - least) + 1, null);
    }
  }

  private final int least;
  private final int size;

  /** Null if they are consecutive. */
  private final int @Nullable [] values;

  private Domain(int least, int size, int @Nullable [] values) {
    this.least = least;
    this.size = size;
    this.values = values;
  }

  public static Domain ofStates(int states) {
    return new Domain(0, states, null);
  }

  public int size() {
    return size;
  }

  public int value(int state) {
    return values == null ? least + state : values[state];
  }

  /** Returns a value's state, or a negative number. */
  public int state(double value) {
    if (values != null) {
      return Arrays.binarySearch(values, (int) value);
    }
    return value >= least && value - least < size ? (int) (value - least) : -1;
  }

  /** Returns whether it spans a distribution's support. */
  public boolean spans(Law law) {
    return law.lower() >= least && law.upper() <= value(size - 1);
  }

  /** Returns whether every state is its own value. */
  public boolean identity() {
    return least == 0 && value(size - 1) == size - 1;
  }
}
