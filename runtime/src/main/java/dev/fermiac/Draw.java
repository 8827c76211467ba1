package dev.fermiac;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import java.util.function.IntToDoubleFunction;

/**
 * One joint value of all a model's variables. One that a function receives holds only during the
 * call.
 */
public sealed class Draw<M> permits ChainState, Maximum {
  private final Evidence evidence;
  private final IntToDoubleFunction known;

  Draw(Evidence evidence, IntToDoubleFunction values) {
    this.evidence = evidence;
    known = slot -> evidence.known(slot) ? evidence.value(slot) : values.applyAsDouble(slot);
  }

  /** Returns a real value. */
  public double get(RealHandle<M> handle) {
    return value(handle);
  }

  /** Returns an integer value. */
  public int get(IntHandle<M> handle) {
    return (int) value(handle);
  }

  /** Returns a boolean value. */
  public boolean get(BoolHandle<M> handle) {
    return value(handle) != 0;
  }

  /** Returns an enum value. */
  public <E extends Enum<E>> E get(ChoiceHandle<M, E> handle) {
    return handle.value((int) value(handle));
  }

  /** Returns the value with this name as text: a state's name, or a number. */
  public String get(String name) {
    int slot = Names.slot(evidence.layout(), name);
    return Names.show(evidence.layout().owner(slot), value(slot));
  }

  private double value(Handle<M> handle) {
    return value(handle.slot(evidence.layout()));
  }

  private double value(int slot) {
    Layout layout = evidence.layout();
    if (layout.owner(slot).mayBeAbsent()
        && !layout.exists(layout.owner(slot), layout.element(slot), known)) {
      throw new IllegalArgumentException(
          layout.name(slot) + " does not exist in this draw. Look at the size of its plate first");
    }
    return known.applyAsDouble(slot);
  }
}
