package dev.fermiac.internal.density.circuit;

import dev.fermiac.internal.math.column.Loops;
import java.util.Arrays;

/** Where the gates of a wide step find one of their operands. */
@SuppressWarnings("ArrayRecordComponent") // never compared
sealed interface Operand {
  /** Returns the column as {@link #load} left it. */
  double[] loaded(Workspace room);

  default double[] load(Workspace room, int n) {
    return loaded(room);
  }

  /** Adds to the operands' adjoints. */
  void addProducts(Workspace room, double[] partials, double[] adjoints, int n);

  default void addMultiple(Workspace room, double partial, double[] adjoints, int n) {}

  /** Data. */
  record Constants(double[] column) implements Operand {
    @Override
    public double[] loaded(Workspace room) {
      return column;
    }

    @Override
    public void addProducts(Workspace room, double[] partials, double[] adjoints, int n) {}
  }

  /** The whole result of an earlier step, in its order. */
  record Aligned(int page) implements Operand {
    @Override
    public double[] loaded(Workspace room) {
      return room.pages[page];
    }

    @Override
    public void addProducts(Workspace room, double[] partials, double[] adjoints, int n) {
      Loops.addProducts(room.pages[page + 1], partials, adjoints, n);
    }

    @Override
    public void addMultiple(Workspace room, double partial, double[] adjoints, int n) {
      Loops.addMultiple(room.pages[page + 1], partial, adjoints, n);
    }
  }

  /** One value of the pool for all gates. */
  record Shared(int address, int page, boolean constant) implements Operand {
    double value(Workspace room) {
      return room.values[address];
    }

    @Override
    public double[] loaded(Workspace room) {
      return room.pages[page];
    }

    @Override
    public double[] load(Workspace room, int n) {
      Arrays.fill(room.pages[page], 0, n, value(room));
      return room.pages[page];
    }

    @Override
    public void addProducts(Workspace room, double[] partials, double[] adjoints, int n) {
      if (!constant) {
        room.adjoints[address] += room.dot(partials, adjoints, n);
      }
    }
  }

  /**
   * Consecutive values of the pool. They are copied, since the JIT vectorizes no loop with an
   * offset.
   */
  record Slice(int address, int page) implements Operand {
    @Override
    public double[] loaded(Workspace room) {
      return room.pages[page];
    }

    @Override
    public double[] load(Workspace room, int n) {
      System.arraycopy(room.values, address, room.pages[page], 0, n);
      return room.pages[page];
    }

    @Override
    public void addProducts(Workspace room, double[] partials, double[] adjoints, int n) {
      Loops.addProducts(room.adjoints(address, n), partials, adjoints, n);
      System.arraycopy(room.spare, 0, room.adjoints, address, n);
    }

    @Override
    public void addMultiple(Workspace room, double partial, double[] adjoints, int n) {
      Loops.addMultiple(room.adjoints(address, n), partial, adjoints, n);
      System.arraycopy(room.spare, 0, room.adjoints, address, n);
    }
  }

  /** Any values of the pool. */
  record Gathered(int[] addresses, int page) implements Operand {
    @Override
    public double[] loaded(Workspace room) {
      return room.pages[page];
    }

    @Override
    public double[] load(Workspace room, int n) {
      Loops.gather(room.values, addresses, room.pages[page]);
      return room.pages[page];
    }

    @Override
    public void addProducts(Workspace room, double[] partials, double[] adjoints, int n) {
      double[] pool = room.adjoints;
      for (int i = 0; i < n; i++) {
        pool[addresses[i]] += partials[i] * adjoints[i];
      }
    }

    @Override
    public void addMultiple(Workspace room, double partial, double[] adjoints, int n) {
      Loops.scatter(adjoints, partial, addresses, room.adjoints);
    }
  }
}
