package dev.fermiac.spi;

/** What a node is to its model. */
public enum Role {
  VARIABLE,
  DERIVED,
  INPUT,
  FACTOR,
  /** A distribution to draw a variable from afresh. */
  PROPOSAL,
  /** A distribution to draw a variable from, given its current value. */
  MOVE;

  /** Returns whether such a node has a value, which can be queried. */
  public boolean valued() {
    return this == VARIABLE || this == DERIVED || this == INPUT;
  }
}
