package dev.fermiac.internal.eval.state;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A value for every slot, and the same values as Java arrays for the code that takes those. */
public class SlotValues {
  /** To read; {@link #set} writes. */
  public final double[] values;

  final Layout layout;

  /** By node, its array if any code needs one. */
  private final @Nullable NodeArray[] arrays;

  private final Node[] withArrays;
  private final IntToDoubleFunction bySlot;

  /** Begins with what the evidence knows. */
  SlotValues(Evidence evidence) {
    layout = evidence.layout();
    values = new double[layout.slots()];
    List<Node> nodes = layout.graph().nodes();
    arrays = new NodeArray[nodes.size()];
    for (Node node : nodes) {
      allocateIf(node.valueRank() > 0 && node.role().valued(), node);
      for (int k = 0; k < node.argumentCount(); k++) {
        allocateIf(node.argument(k).whole(), node.argument(k).parent());
      }
    }
    withArrays = nodes.stream().filter(node -> arrays[node.id()] != null).toArray(Node[]::new);
    bySlot = slot -> values[slot];
    for (int slot = 0; slot < values.length; slot++) {
      boolean real = layout.owner(slot).kind() == Kind.REAL;
      set(slot, evidence.known(slot) || real ? evidence.value(slot) : 0);
    }
  }

  private void allocateIf(boolean needed, Node owner) {
    if (needed && arrays[owner.id()] == null) {
      arrays[owner.id()] = new NodeArray(layout, owner);
    }
  }

  public final void set(int slot, double value) {
    values[slot] = value;
    NodeArray array = arrays[layout.owner(slot).id()];
    if (array != null) {
      array.set(slot - array.offset, value);
    }
  }

  public final void set(int slot, double[] vector) {
    for (int k = 0; k < vector.length; k++) {
      set(slot + k, vector[k]);
    }
  }

  /** Takes every slot's value. */
  public final void load(double[] source) {
    System.arraycopy(source, 0, values, 0, values.length);
    for (Node node : withArrays) {
      array(node).load(values, layout.offset(node), layout.size(node));
    }
  }

  final NodeArray array(Node node) {
    return requireNonNull(arrays[node.id()]);
  }

  final boolean exists(Node node, int element) {
    return layout.exists(node, element, bySlot);
  }

  /** Takes note of some slots that were written straight into {@link #values}. */
  public final void changed(int slot, int count) {
    for (int k = slot; k < slot + count; k++) {
      set(k, values[k]);
    }
  }
}
