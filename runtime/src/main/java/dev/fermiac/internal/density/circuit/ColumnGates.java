package dev.fermiac.internal.density.circuit;

import dev.fermiac.internal.math.column.Loops;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gates that are alike, as a page of values and the next page of their adjoints. */
abstract class ColumnGates implements GateGroup {
  /** The weights are what each value counts for in the total, or null if none does. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Place(int width, int address, int page, double @Nullable [] weights) {}

  final int width;
  final int address;
  final int page;
  private final double @Nullable [] weights;

  /** Whether something reads these values in the pool. It is set only while assembling. */
  boolean pooled;

  ColumnGates(Place place) {
    width = place.width;
    address = place.address;
    page = place.page;
    weights = place.weights;
  }

  abstract void compute(Workspace room, double[] out);

  abstract void propagate(Workspace room, double[] adjoints);

  @Override
  public final double forward(Workspace room) {
    double[] out = room.pages[page];
    compute(room, out);
    if (pooled) {
      System.arraycopy(out, 0, room.values, address, width);
      Arrays.fill(room.adjoints, address, address + width, 0);
    }
    if (weights == null) {
      Arrays.fill(room.pages[page + 1], 0, width, 0);
      return 0;
    }
    System.arraycopy(weights, 0, room.pages[page + 1], 0, width);
    return room.dot(weights, out, width);
  }

  @Override
  public final void backward(Workspace room) {
    double[] adjoints = room.pages[page + 1];
    if (pooled) {
      Loops.addMultiple(adjoints, 1, room.adjoints(address, width), width);
    }
    propagate(room, adjoints);
  }
}
