package dev.fermiac.internal.eval.state;

import dev.fermiac.internal.eval.ArrayValues;
import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.eval.PurityCheck;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Rows;
import dev.fermiac.spi.family.Law;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a kernel sees of a joint state: the arguments of one element at a time. */
public final class StateSite implements Rows, ArrayValues.Slots {
  /** What is looked up each time a node is evaluated. */
  private static final class Access {
    final Law law = new Law();
    final Node node;

    /** By argument, the array of a parent that is taken whole. */
    final @Nullable Object[] wholes;

    /**
     * An argument's slot is its base plus the element times its stride, unless that is negative.
     */
    final int[] bases;

    final int[] strides;

    /** Null unless the node takes an array. */
    final @Nullable PurityCheck watch;

    Access(SlotValues slots, Node node) {
      Layout layout = slots.layout;
      this.node = node;

      watch = PurityCheck.takesArrays(node) ? new PurityCheck() : null;
      wholes = new Object[node.argumentCount()];
      bases = new int[node.argumentCount()];
      strides = new int[bases.length];
      for (int k = 0; k < bases.length; k++) {
        Node parent = node.argument(k).parent();
        boolean same =
            parent.plateCount() == node.plateCount()
                && IntStream.range(0, node.plateCount())
                    .allMatch(p -> parent.plate(p) == node.plate(p));
        wholes[k] = node.argument(k).whole() ? slots.array(parent).whole : null;
        bases[k] = layout.offset(parent);
        strides[k] = parent.plateCount() == 0 ? 0 : same ? 1 : -1;
      }
    }
  }

  private final SlotValues slots;
  private final Layout layout;
  private final Kernel kernel;
  private final Access[] accesses;
  private final Arena arena = new Arena();

  /**
   * A number, because storing a reference at each evaluation costs a garbage collector's barrier.
   */
  private int focused;

  private int element;
  private int end;
  private int shift;
  private double[] means = {};
  private double[] sds = {};

  StateSite(Program program, SlotValues slots) {
    this.slots = slots;
    layout = program.layout();
    kernel = program.kernel();
    accesses = program.nodes().stream().map(node -> new Access(slots, node)).toArray(Access[]::new);
  }

  /** Makes the kernel's questions be about this element. */
  public StateSite focus(Node node, int element) {
    focused = node.id();
    this.element = element;
    return this;
  }

  /** Runs an element's code, and returns its value if that is a scalar. */
  double run(Node node, int element) {
    focus(node, element);
    arena.release(0);
    PurityCheck watch = accesses[focused].watch;
    return watch != null && watch.due()
        ? watch.at(kernel, node, this)
        : kernel.at(node.code(), this);
  }

  /** Writes the means and sds of some consecutive elements, from a place on. */
  void runRows(Node node, int first, int count, double[] means, double[] sds, int at) {
    focus(node, first);
    this.means = means;
    this.sds = sds;
    end = first + count;
    shift = at - first;
    kernel.rows(node.code(), this);
  }

  /** Returns the row of an element's table that its parents choose. */
  int tableRow(Node node, int element) {
    focus(node, element);
    int row = 0;
    for (int k = 0; k < accesses[focused].bases.length; k++) {
      row = row * node.argument(k).parent().states().size() + (int) value(k);
    }
    return row;
  }

  @Override
  public void set(int slot, int particle, double value) {
    slots.set(slot, value);
  }

  @Override
  public int end() {
    return end;
  }

  @Override
  public int shift() {
    return shift;
  }

  @Override
  public double[] means() {
    return means;
  }

  @Override
  public double[] sds() {
    return sds;
  }

  @Override
  public int index(int position) {
    Node node = accesses[focused].node;
    return node.plateCount() == 1 ? element : layout.index(node, element, position);
  }

  @Override
  public double value(int argument) {
    Node node = accesses[focused].node;
    int stride = accesses[focused].strides[argument];
    return slots
        .values[
        stride >= 0
            ? accesses[focused].bases[argument] + stride * element
            : layout.argumentSlot(node, element, argument)];
  }

  @Override
  public double value(int argument, int index) {
    return slots.values[accesses[focused].bases[argument] + index];
  }

  @Override
  public Object array(int position) {
    Object whole = accesses[focused].wholes[position];
    if (whole != null) {
      return whole;
    }
    Node node = accesses[focused].node;
    Node parent = node.argument(position).parent();
    return slots.array(parent).values[layout.matchingElement(node, element, parent)];
  }

  @Override
  public int earlier(int i) {
    Node node = accesses[focused].node;
    return KernelChecks.earlier(node, element, i);
  }

  @Override
  public Arena arena() {
    return arena;
  }

  @Override
  public Law law() {
    return accesses[focused].law;
  }

  @Override
  public void arrayResult(@Nullable Object array) {
    Node node = accesses[focused].node;
    ArrayValues.store(
        this, layout.slot(node, element), 0, array, layout.valueShape(node, element), 0);
  }
}
