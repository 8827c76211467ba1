package dev.fermiac.internal.eval.block;

import dev.fermiac.internal.eval.ArrayValues;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column of values for each slot, and a log weight for each particle. */
public final class Block implements ArrayValues.Slots {
  /** Columns of this length stay in cache, and hide the cost of a call. */
  public static final int FULL = 512;

  private final Layout layout;
  private final int capacity;
  private final double[] @Nullable [] reals;
  private final int[] @Nullable [] ints;
  private final double[] logWeights;
  private double[] @Nullable [][] shares = {};
  private int[] leastShared = {};
  private int count;

  public Block(Layout layout, int size) {
    this.layout = layout;
    capacity = Columns.padded(size);
    reals = new double[layout.slots()][];
    ints = new int[layout.slots()][];
    logWeights = new double[capacity];
  }

  /** Begins again with this many particles of weight 1. The padding has weight 0. */
  public void start(int particles) {
    count = particles;
    Arrays.fill(logWeights, 0, count, 0);
    Arrays.fill(logWeights, count, capacity, Double.NEGATIVE_INFINITY);
  }

  /** Drops the particles from this one on. */
  public void truncate(int particles) {
    Arrays.fill(logWeights, particles, count, Double.NEGATIVE_INFINITY);
    count = particles;
  }

  public Layout layout() {
    return layout;
  }

  public int capacity() {
    return capacity;
  }

  public int count() {
    return count;
  }

  public double[] logWeights() {
    return logWeights;
  }

  public double[] reals(int slot) {
    double[] column = reals[slot];
    if (column == null) {
      column = new double[capacity];
      reals[slot] = column;
    }
    return column;
  }

  public int[] ints(int slot) {
    int[] column = ints[slot];
    if (column == null) {
      column = new int[capacity];
      ints[slot] = column;
    }
    return column;
  }

  public boolean isReal(int slot) {
    return layout.owner(slot).kind() == Kind.REAL;
  }

  public double get(int slot, int particle) {
    return isReal(slot) ? reals(slot)[particle] : ints(slot)[particle];
  }

  @Override
  public void set(int slot, int particle, double value) {
    if (isReal(slot)) {
      reals(slot)[particle] = value;
    } else {
      ints(slot)[particle] = (int) value;
    }
  }

  public void fill(int slot, double value) {
    if (isReal(slot)) {
      Arrays.fill(reals(slot), value);
    } else {
      Arrays.fill(ints(slot), (int) value);
    }
  }

  /** Returns a slot's values as doubles: its own column, or the spare one with a copy. */
  public double[] asReals(int slot, double[] spare) {
    if (isReal(slot)) {
      return reals(slot);
    }
    int[] column = ints(slot);
    for (int p = 0; p < count; p++) {
      spare[p] = column[p];
    }
    return spare;
  }

  /** Returns each particle's probability of each state, by state, if the slot was summed out. */
  public double @Nullable [][] shares(int slot) {
    return shares.length == 0 ? null : shares[slot];
  }

  /** Returns the value that a summed slot's first state stands for. */
  public int leastShared(int slot) {
    return leastShared[slot];
  }

  public void setShares(int slot, int least, double @Nullable [][] byState) {
    if (shares.length == 0) {
      leastShared = new int[reals.length];
      shares = new double[reals.length][][];
    }
    shares[slot] = byState;
    leastShared[slot] = least;
  }

  public void weigh(double[] logFactors) {
    for (int p = 0; p < count; p++) {
      logWeights[p] += logFactors[p];
    }
  }

  /** Returns the first particle of positive weight, or -1. */
  public int firstAlive() {
    for (int p = 0; p < count; p++) {
      if (logWeights[p] > Double.NEGATIVE_INFINITY) {
        return p;
      }
    }
    return -1;
  }

  /**
   * Gives the particles of weight zero a living particle's values in these slots. Their own may be
   * ones that the model rules out, and on which its code may fail.
   */
  public void overwriteDead(int fromSlot, int toSlot) {
    int alive = firstAlive();
    for (int slot = fromSlot; slot < toSlot && alive >= 0; slot++) {
      if (reals[slot] != null || ints[slot] != null) {
        double value = get(slot, alive);
        for (int p = 0; p < count; p++) {
          if (logWeights[p] == Double.NEGATIVE_INFINITY) {
            set(slot, p, value);
          }
        }
      }
    }
  }
}
