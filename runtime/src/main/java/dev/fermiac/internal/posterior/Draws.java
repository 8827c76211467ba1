package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Joint draws of the slots that the evidence leaves open, each with a log weight. */
public final class Draws implements Serializable {
  private static final long serialVersionUID = 1;

  /** The rest of the heap is for growing, and for the application. */
  private static final double SHARE_OF_HEAP = 0.3;

  private static final double HEAP = (double) Runtime.getRuntime().maxMemory();

  private final int[] slots;

  /** By slot: doubles, ints, or bytes where there are few states. */
  @SuppressWarnings("serial") // arrays of primitives
  private final Object[] columns;

  private final long bytesEach;
  private double[] logWeights = {};
  private int size;

  public Draws(Evidence base) {
    Layout layout = base.layout();
    slots = IntStream.range(0, layout.slots()).filter(slot -> !base.known(slot)).toArray();
    columns = new Object[layout.slots()];
    long bytes = Double.BYTES;
    for (int slot : slots) {
      Node node = layout.owner(slot);
      boolean small = node.kind().finite() && node.states().size() <= Byte.MAX_VALUE;
      columns[slot] = node.kind() == Kind.REAL ? new double[0] : small ? new byte[0] : new int[0];
      bytes += node.kind() == Kind.REAL ? Double.BYTES : small ? 1 : Integer.BYTES;
    }
    bytesEach = bytes;
  }

  /** Makes a copy with no spare room. */
  public Draws(Draws other) {
    slots = other.slots;
    bytesEach = other.bytesEach;
    columns = new Object[other.columns.length];
    for (int slot : slots) {
      columns[slot] = Array.newInstance(other.columns[slot].getClass().getComponentType(), 0);
    }
    add(other, 0, other.size);
  }

  /** Returns how many draws the heap has room for. */
  public long limit() {
    return Math.min(Integer.MAX_VALUE - 8, (long) (SHARE_OF_HEAP * HEAP / (double) bytesEach));
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** Throws unless the heap has room for this many draws. */
  public void requireRoom(long total) {
    if (total > limit()) {
      throw new InferenceException(
          "Keeping "
              + total
              + " draws needs more memory than this JVM has: there is room for "
              + limit()
              + ". Ask for fewer, use keepDraws(false), or raise -Xmx");
    }
  }

  /** Makes room for this many draws in all. */
  public void reserve(long total) {
    if (total > logWeights.length) {
      requireRoom(total);
      int capacity = (int) Math.min(limit(), Math.max(total, 2L * logWeights.length));
      logWeights = Arrays.copyOf(logWeights, capacity);
      for (int slot : slots) {
        Object grown = Array.newInstance(columns[slot].getClass().getComponentType(), capacity);
        System.arraycopy(columns[slot], 0, grown, 0, size);
        columns[slot] = grown;
      }
    }
  }

  /** Adds the particles of a block that have any weight. */
  public void add(Block block) {
    reserve((long) size + block.count());
    double[] weights = block.logWeights();
    for (int from = 0, to; from < block.count(); from = to + 1) {
      to = from;
      while (to < block.count() && weights[to] > Double.NEGATIVE_INFINITY) {
        to++;
      }
      if (to > from) {
        addRun(block, from, to - from);
      }
    }
  }

  private void addRun(Block block, int from, int length) {
    System.arraycopy(block.logWeights(), from, logWeights, size, length);
    for (int slot : slots) {
      if (columns[slot] instanceof byte[] bytes) {
        int[] states = block.ints(slot);
        for (int i = 0; i < length; i++) {
          bytes[size + i] = (byte) states[from + i];
        }
      } else {
        Object source = block.isReal(slot) ? block.reals(slot) : block.ints(slot);
        System.arraycopy(source, from, columns[slot], size, length);
      }
    }
    size += length;
  }

  /** Adds one joint state, given by slot. */
  public void add(double[] values, double logWeight) {
    reserve(size + 1L);
    for (int slot : slots) {
      Object column = columns[slot];
      if (column instanceof double[] doubles) {
        doubles[size] = values[slot];
      } else if (column instanceof byte[] bytes) {
        bytes[size] = (byte) values[slot];
      } else {
        ((int[]) column)[size] = (int) values[slot];
      }
    }
    logWeights[size++] = logWeight;
  }

  /** Adds a range of another store's draws. */
  public void add(Draws other, int from, int length) {
    reserve((long) size + length);
    System.arraycopy(other.logWeights, from, logWeights, size, length);
    for (int slot : slots) {
      System.arraycopy(other.columns[slot], from, columns[slot], size, length);
    }
    size += length;
  }

  public double logWeight(int draw) {
    return logWeights[draw];
  }

  public double get(int slot, int draw) {
    Object column = columns[slot];
    if (column instanceof double[] doubles) {
      return doubles[draw];
    }
    return column instanceof byte[] bytes ? bytes[draw] : ((int[]) column)[draw];
  }

  /** Writes one draw into some values by slot, and returns them. */
  public double[] read(int draw, double[] values) {
    for (int slot : slots) {
      values[slot] = get(slot, draw);
    }
    return values;
  }

  public double[] column(int slot) {
    if (columns[slot] instanceof double[] doubles) {
      return Arrays.copyOf(doubles, size);
    }
    double[] values = new double[size];
    for (int draw = 0; draw < size; draw++) {
      values[draw] = get(slot, draw);
    }
    return values;
  }
}
