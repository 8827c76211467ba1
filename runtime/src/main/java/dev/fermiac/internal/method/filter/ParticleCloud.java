package dev.fermiac.internal.method.filter;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.PrecisionCheck;
import dev.fermiac.internal.work.Heap;
import dev.fermiac.spi.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A filter's weighted particles after some steps, as columns with an entry for each. */
public final class ParticleCloud {
  /** How the particles hold a slot's value. Saved files have the names of these. */
  public enum Held {
    /** It is known, or not needed. */
    NOT,
    SAMPLED,
    /** As a row of a Kalman filter. */
    NORMAL,
    /** As a digit of a table. */
    TABLE,
    /** Nothing depends on it, so it is simulated only when asked for. */
    DEFERRED;

    /**
     * In a smoother, whose tables hold nothing else, returns whether nothing depends on the value.
     */
    boolean barren() {
      return this == DEFERRED || this == TABLE;
    }
  }

  public long steps;

  /** What was known at the latest step. */
  public final Evidence evidence;

  public final int size;
  final Layout layout;
  public final Held[] held;
  private final double[] @Nullable [] reals;
  private final int[] @Nullable [] ints;

  /** The slots of the rows, those that the next step needs first. */
  public final IntList rows = new IntList();

  /** The slots of the table, the fastest first. */
  public final IntList digits = new IntList();

  /** For each row, its mean and then its part of the covariance's lower-triangular root. */
  public final List<double[]> normal = new ArrayList<>();

  /** The table's log probabilities. */
  public final List<double[]> cells = new ArrayList<>();

  public final double[] logWeights;

  /** The weights over the largest, their sum, and the log of their sum before that scaling. */
  public final double[] weights;

  public double total;
  public double logTotal;
  public double effectiveSize;
  public boolean anyDead;

  /** By particle, the one that it came from at the step before. */
  final int[] ancestors;

  /** Whether each particle is its own ancestor. */
  boolean unmoved;

  public final Lineage lineage;
  public double logEvidence;
  public double evidenceVariance;
  public double stepLogEvidence;
  public double stepVariance;

  /** Whether nothing has been sampled yet. */
  public boolean exact;

  /** The first step at which the particles were depleted, or -1. */
  public long depletedAt;

  private long columns = 3;

  ParticleCloud(Layout layout, int size) {
    this.layout = layout;
    this.size = size;
    evidence = new Evidence(layout);
    held = new Held[layout.slots()];
    reals = new double[held.length][];
    ints = new int[held.length][];
    logWeights = new double[Columns.padded(size)];
    weights = new double[logWeights.length];
    ancestors = new int[size];
    lineage = new Lineage(size);
    Arrays.fill(logWeights, Double.NEGATIVE_INFINITY);
    reset();
  }

  public void reset() {
    steps = 0;
    logEvidence = evidenceVariance = 0;
    exact = true;
    depletedAt = -1;
    rows.clear();
    digits.clear();
    Arrays.fill(held, Held.NOT);
    lineage.reset();
  }

  /** A filter has two clouds, and needs room for a forecast or two. */
  static void requireRoom(int size, long columns) {
    Heap.requireRoom(size, "particles", 4.0 * Double.BYTES * (double) columns);
  }

  /** Makes room for what {@link #held} and {@link #rows} describe, and for this many cells. */
  public void reserve(int cellCount) {
    for (int slot = 0; slot < held.length; slot++) {
      if (held[slot] == Held.SAMPLED && reals[slot] == null && ints[slot] == null) {
        requireRoom(size, ++columns);
        if (layout.owner(slot).kind() == Kind.REAL) {
          reals[slot] = new double[size];
        } else {
          ints[slot] = new int[size];
        }
      }
    }
    grow(normal, mean(rows.size()));
    grow(cells, digits.size() == 0 ? 0 : cellCount);
  }

  private void grow(List<double[]> list, int count) {
    while (list.size() < count) {
      requireRoom(size, ++columns);
      list.add(new double[size]);
    }
  }

  /** Returns the place of a row's mean in {@link #normal}. */
  public static int mean(int row) {
    return row * (row + 3) / 2;
  }

  /** Returns a sampled slot's column, of doubles or of ints. */
  public Object column(int slot) {
    return requireNonNull(reals[slot] != null ? reals[slot] : ints[slot]);
  }

  double get(int slot, int particle) {
    return column(slot) instanceof double[] doubles
        ? doubles[particle]
        : ((int[]) column(slot))[particle];
  }

  /** Copies some particles' values of a sampled slot to a slot of a block. */
  void gather(int slot, int[] particles, int from, Block block, int target) {
    if (column(slot) instanceof double[] doubles) {
      gather(doubles, particles, from, block.reals(target), block.count());
      return;
    }
    int[] source = (int[]) column(slot);
    int[] out = block.ints(target);
    for (int p = 0, n = block.count(); p < n; p++) {
      out[p] = source[particles[from + p]];
    }
  }

  static void gather(double[] source, int[] particles, int from, double[] out, int n) {
    for (int p = 0; p < n; p++) {
      out[p] = source[particles[from + p]];
    }
  }

  /** Returns whether some sampled value has few distinct ancestors, and has not forgotten them. */
  boolean degenerate() {
    boolean sparse = lineage.sparse();
    for (int slot = 0; sparse && slot < held.length; slot++) {
      if (held[slot] == Held.SAMPLED && lineage.degenerate(this, slot)) {
        return true;
      }
    }
    return false;
  }

  /** A depleted cloud has a warning of its own. */
  public void requirePrecision() {
    if (!ParticleFilter.depleted(this)) {
      PrecisionCheck.require(stepLogEvidence, evidence);
    }
  }

  /** Returns a particle that has weight: this one if it has, and else the first. */
  int living(int particle) {
    int found = weights[particle] > 0 ? particle : 0;
    while (weights[found] == 0) {
      found++;
    }
    return found;
  }
}
