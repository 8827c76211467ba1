package dev.fermiac.spi;

import org.jspecify.annotations.Nullable;

/** The generated code of one model, with a copy of its data. It is immutable. */
public interface Kernel {
  /** The kernel of a model that is all tables. */
  Kernel NONE = new Kernel() {};

  /** Returns the size of a plate, given the value of its variable if it has one. */
  default int size(int plate, int value) {
    throw new AssertionError("no plate " + plate);
  }

  /** Returns the user's own object, which a network does not have. */
  default @Nullable Object model() {
    return null;
  }

  /** Returns the data of an observed variable, as its field has them. */
  default @Nullable Object data(int node) {
    throw new AssertionError("no data for node " + node);
  }

  /** Evaluates one element of a node for all particles of a frame. */
  default void evaluate(int node, Frame frame) {
    throw new AssertionError("no code for node " + node);
  }

  /** Evaluates one element of a node in one joint state. Returns its value, if that is a scalar. */
  default double at(int node, Site site) {
    throw new AssertionError("no code for node " + node);
  }

  /**
   * Like {@link #reads}, but given the values of the discrete arguments, and of the others only.
   */
  default void readsGiven(int node, Reads reads) {
    throw new AssertionError("no discrete arguments for node " + node);
  }

  /** Reports what one element of a node may read of its array arguments, if it has any. */
  default void reads(int node, Reads reads) {
    throw new AssertionError("no array arguments for node " + node);
  }

  /** Throws if data that the kernel reads through the user's own model object have changed. */
  default void checkData() {}

  /** Writes the means and sds of a run of a normal node's elements. */
  default void rows(int node, Rows rows) {
    throw new AssertionError("no rows for node " + node);
  }

  /** Does what {@link #at} does, and records its derivatives. */
  default double taped(int node, TapedSite site) {
    throw new AssertionError("no gradient for node " + node);
  }

  /** Returns whether a node has a probability that may round to 0 or 1. */
  default boolean watches(int node) {
    return false;
  }

  /** Does what {@link #at} does for such a node, and reports those to {@link Rounding}. */
  default double watch(int node, Site site) {
    throw new AssertionError("nothing to watch in node " + node);
  }

  /** Returns the data that a saved filter must share with the one that it is restored into. */
  default @Nullable Object[] constants() {
    return new Object[0];
  }
}
