package dev.fermiac.spi;

/** Collects which elements of its array arguments one element of a node may read. */
public interface Reads {
  /** Returns the index in the node's plate at this position. */
  int index(int position);

  int length(int argument, int dimension);

  Arena arena();

  /** Returns a discrete argument's current value, as {@link Site#value} does. */
  double value(int argument);

  Object array(int argument);

  /** Says that any of an argument may be read. */
  void add(int argument);

  /** Says that an element, or any of a row, may be read. An index out of range is ignored. */
  void add(int argument, int i);

  void add(int argument, int i, int j);
}
