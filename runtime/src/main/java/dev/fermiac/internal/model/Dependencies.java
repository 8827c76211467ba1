package dev.fermiac.internal.model;

import static java.util.Objects.requireNonNull;

import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Reads;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Site;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the slots that one element of a node may read. */
public final class Dependencies implements Reads {
  private final Layout layout;
  private final Kernel kernel;
  private final Arena arena = new Arena();
  private Node node;
  private int element;
  private int[] slots = new int[16];
  private int count;
  private boolean skipsNarrowable;
  private @Nullable Site given;

  public Dependencies(Layout layout, Kernel kernel) {
    this.layout = layout;
    this.kernel = kernel;
    node = layout.graph().nodes().get(0);
  }

  /** Leaves out what {@link #collectGiven} can narrow down, which may be a great deal. */
  public Dependencies withoutNarrowable() {
    skipsNarrowable = true;
    return this;
  }

  /**
   * Returns whether an argument is a real variable's array, of which discrete parents may choose.
   */
  public static boolean narrowable(Node node, int position) {
    Node parent = node.argument(position).parent();
    return node.support().narrows()
        && node.argument(position).whole()
        && parent.role() == Role.VARIABLE
        && parent.kind() == Kind.REAL
        && parent != node;
  }

  /** Finds the slots, in any order and perhaps repeated, and returns their number. */
  public int collect(Node node, int element) {
    this.node = node;
    this.element = element;
    count = 0;
    given = null;
    boolean arrays = false;
    for (int k = 0; k < node.argumentCount(); k++) {
      if (rank(k) == 0) {
        add(k);
      }
      arrays |= rank(k) > 0;
    }
    if (arrays) {
      addElements();
    }
    return count;
  }

  /** Finds the slots of real arrays that are read, given the discrete arguments at a site. */
  public int collectGiven(Node node, int element, Site site) {
    this.node = node;
    this.element = element;
    count = 0;
    given = site;
    addElements();
    return count;
  }

  public int collected(int position) {
    return slots[position];
  }

  /** Returns the slots in increasing order, each once. */
  public int[] of(Node node, int element) {
    collect(node, element);
    Arrays.sort(slots, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || slots[i] != slots[i - 1]) {
        slots[distinct++] = slots[i];
      }
    }
    return Arrays.copyOf(slots, distinct);
  }

  private void addElements() {
    try {
      arena.release(0);
      if (given == null) {
        kernel.reads(node.code(), this);
      } else {
        kernel.readsGiven(node.code(), this);
      }
    } catch (RuntimeException e) {
      // The slice takes paths that the body itself may never take, and one of them failed.
      for (int k = 0; k < node.argumentCount(); k++) {
        add(k);
      }
    }
  }

  private int rank(int position) {
    Node parent = node.argument(position).parent();
    return parent.valueRank() + (node.argument(position).whole() ? parent.plateCount() : 0);
  }

  private void addRange(int position, int first, int end) {
    if (skipsNarrowable && narrowable(node, position)) {
      return;
    }
    int length = end - first;
    if (node.argument(position).parent() == node) {
      end = Math.min(end, layout.slot(node, element));
    }
    if (count + length > slots.length) {
      slots = Arrays.copyOf(slots, 2 * (count + length));
    }
    for (int slot = first; slot < end; slot++) {
      slots[count++] = slot;
    }
  }

  @Override
  public int index(int position) {
    return layout.index(node, element, position);
  }

  @Override
  public int length(int argument, int dimension) {
    return layout.argumentLength(node, element, argument, dimension, -1);
  }

  @Override
  public double value(int argument) {
    return requireNonNull(given).value(argument);
  }

  @Override
  public Object array(int argument) {
    return requireNonNull(given).array(argument);
  }

  @Override
  public Arena arena() {
    return arena;
  }

  @Override
  public void add(int argument) {
    int first = layout.argumentSlot(node, element, argument);
    addRange(argument, first, first + layout.argumentSize(node, element, argument));
  }

  @Override
  public void add(int argument, int i) {
    if (i >= 0 && i < length(argument, 0)) {
      addRange(
          argument,
          layout.argumentSlot(node, element, argument, i),
          layout.argumentSlot(node, element, argument, i + 1));
    }
  }

  @Override
  public void add(int argument, int i, int j) {
    if (i >= 0
        && i < length(argument, 0)
        && j >= 0
        && j < layout.argumentLength(node, element, argument, 1, i)) {
      addRange(
          argument,
          layout.argumentSlot(node, element, argument, i, j),
          layout.argumentSlot(node, element, argument, i, j + 1));
    }
  }
}
