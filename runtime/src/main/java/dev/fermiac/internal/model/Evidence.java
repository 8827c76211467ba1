package dev.fermiac.internal.model;

import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.text.Spelling;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is known of each slot: nothing, an observed value, or a value set from outside. */
public final class Evidence {
  private final Layout layout;

  /** NaN where nothing is known. */
  private final double[] values;

  /** True for inputs and interventions, whose values say nothing about their parents. */
  private final boolean[] imposed;

  public Evidence(Layout layout) {
    this.layout = layout;
    values = new double[layout.slots()];
    imposed = new boolean[layout.slots()];
    Arrays.fill(values, Double.NaN);
  }

  public Evidence copy() {
    Evidence copy = new Evidence(layout);
    copy.setTo(this);
    return copy;
  }

  public void setTo(Evidence other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
    System.arraycopy(other.imposed, 0, imposed, 0, imposed.length);
  }

  /** Takes what another knows of some consecutive slots, which may lie elsewhere in its layout. */
  public void copy(Evidence other, int from, int to, int count) {
    System.arraycopy(other.values, from, values, to, count);
    System.arraycopy(other.imposed, from, imposed, to, count);
  }

  /** Sets a slot without any check. NaN makes it unknown. */
  public void set(int slot, double value, boolean isImposed) {
    values[slot] = value;
    imposed[slot] = isImposed;
  }

  public boolean sameAs(Evidence other) {
    return Arrays.equals(values, other.values) && Arrays.equals(imposed, other.imposed);
  }

  public Layout layout() {
    return layout;
  }

  public boolean known(int slot) {
    return !Double.isNaN(values[slot]);
  }

  public boolean imposed(int slot) {
    return imposed[slot];
  }

  public boolean observed(int slot) {
    return known(slot) && !imposed[slot];
  }

  public double value(int slot) {
    return values[slot];
  }

  /** Returns the first observed slot, or -1. */
  public int firstObserved() {
    for (int slot = 0; slot < values.length; slot++) {
      if (observed(slot)) {
        return slot;
      }
    }
    return -1;
  }

  /** Returns the first variable that sets the size of a plate and is not known. */
  public Optional<Node> unknownSize() {
    return IntStream.range(0, layout.graph().plates().size())
        .boxed()
        .flatMap(plate -> Stream.ofNullable(layout.graph().sizeOf(plate)))
        .filter(variable -> !known(layout.offset(variable)))
        .findFirst();
  }

  /** Throws if a vector variable is known in part, which no method can condition on. */
  public void requireWholeVectors() {
    for (int slot = 1; layout.hasVectors() && slot < values.length; slot++) {
      Node node = layout.owner(slot);
      boolean inner = node.valueRank() > 0 && slot != layout.slot(node, layout.element(slot));
      if (inner && (known(slot) != known(slot - 1) || imposed[slot] != imposed[slot - 1])) {
        throw new IllegalArgumentException(
            layout.name(node, layout.element(slot))
                + " is a vector, so it must be given whole or not at all, but only part of it is");
      }
    }
  }

  /** Records an observation, or an input's value. */
  public void observe(int slot, double value) {
    Node node = layout.owner(slot);
    if (node.role() == Role.DERIVED && (node.kind() == Kind.REAL || node.valueRank() > 0)) {
      throw new IllegalArgumentException(
          layout.name(slot)
              + " is a derived real number or array, which cannot be observed. Observe a variable that measures it with some noise");
    }
    if (imposed[slot] && node.role() != Role.INPUT) {
      throw new IllegalArgumentException(
          describe(slot) + " is set by an intervention, so it cannot be observed too");
    }
    requireNoFieldReader(node, "be given another value");
    record(slot, value, node.role() == Role.INPUT);
  }

  /** Sets a value and cuts it off from its parents. */
  public void intervene(int slot, double value) {
    Node node = layout.owner(slot);
    if (node.valueRank() > 0 && node.role() == Role.DERIVED) {
      throw new IllegalArgumentException(
          layout.name(slot) + " is part of a derived array, which cannot be set");
    }
    requireNoFieldReader(node, "be given another value");
    record(slot, value, true);
  }

  /** Records a chain's starting value. */
  public void start(int slot, double value) {
    record(slot, value, false);
  }

  void record(int slot, double value, boolean isImposed) {
    if (layout.owner(slot).mayBeAbsent()) {
      throw new IllegalArgumentException(
          layout.name(slot)
              + " is in a plate whose size is a variable, so it may not exist, and cannot be given a value");
    }
    boolean real = layout.owner(slot).kind() == Kind.REAL;
    if (real ? !Double.isFinite(value) : value != (int) value) {
      throw new IllegalArgumentException(
          layout.name(slot)
              + ": the value must be "
              + (real ? "finite" : "an integer")
              + ", was "
              + Range.show(value));
    }
    values[slot] = value;
    imposed[slot] = isImposed;
  }

  /** Forgets an observation, which leaves the slot to be inferred. */
  public void forget(int slot) {
    requireNoFieldReader(layout.owner(slot), "be missing or predicted");
    values[slot] = Double.NaN;
    imposed[slot] = false;
  }

  public void forgetObservations() {
    for (int slot = 0; slot < values.length; slot++) {
      if (observed(slot)) {
        forget(slot);
      }
    }
  }

  public static void requireNoFieldReader(Node node, String wish) {
    if (node.fieldReader() != null) {
      throw new IllegalArgumentException(
          node.origin().name()
              + " cannot "
              + wish
              + ", because "
              + node.fieldReader()
              + "() reads the field "
              + node.origin().name()
              + " itself, or hands out this. Give that method a parameter named "
              + node.origin().name()
              + " instead");
    }
  }

  /** Returns the slot and its value, as in "alarm = true". */
  public String describe(int slot) {
    return layout.name(slot) + " = " + Names.show(layout.owner(slot), values[slot]);
  }

  /** Returns the interventions, cut short if there are many. */
  public String describeInterventions() {
    return Spelling.list(
        IntStream.range(0, values.length)
            .filter(slot -> imposed[slot] && layout.owner(slot).role() != Role.INPUT)
            .mapToObj(this::describe)
            .toList());
  }

  /** Returns the observations, cut short if there are many. */
  public String describe() {
    return Spelling.list(
        IntStream.range(0, values.length).filter(this::observed).mapToObj(this::describe).toList());
  }
}
