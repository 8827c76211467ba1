package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.util.Arrays;

/**
 * The running averages that a chain keeps: two moments of a number, the probability of true for a
 * boolean, and that of each state for an enum.
 */
public final class ChainStatistics {
  private final Layout layout;
  private final int[] offsets;

  public ChainStatistics(Evidence evidence) {
    layout = evidence.layout();
    offsets = new int[layout.slots() + 1];
    for (int slot = 0; slot < layout.slots(); slot++) {
      Node node = layout.owner(slot);
      int width =
          node.kind() == Kind.BOOL ? 1 : node.kind() == Kind.CHOICE ? node.states().size() : 2;
      offsets[slot + 1] = offsets[slot] + (evidence.known(slot) ? 0 : width);
    }
  }

  public int count() {
    return offsets[offsets.length - 1];
  }

  public int first(int slot) {
    return offsets[slot];
  }

  /** Writes a finite slot's probabilities, and does nothing for an integer. */
  void share(double[] row, int slot, double[] weights, double scale) {
    Kind kind = layout.owner(slot).kind();
    for (int at = offsets[slot], state = kind == Kind.BOOL ? 1 : 0;
        kind.finite() && at < offsets[slot + 1];
        at++) {
      row[at] = weights[state++] * scale;
    }
  }

  /** Writes a slot's own value, a number's as its distance from a centre. */
  public void put(double[] row, int slot, double value, double centre) {
    int at = offsets[slot];
    switch (layout.owner(slot).kind()) {
      case BOOL -> row[at] = value;
      case CHOICE -> {
        Arrays.fill(row, at, offsets[slot + 1], 0);
        row[at + (int) value] = 1;
      }
      case INT, REAL -> {
        row[at] = value - centre;
        row[at + 1] = row[at] * row[at];
      }
    }
  }
}
