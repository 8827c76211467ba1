package dev.fermiac.spi;

/** How a node relates to time. */
public enum Timing {
  /** It exists once. */
  STATIC,
  /** It exists once for each step. */
  STEPPED,
  /** It holds the step's number. */
  COUNTER,
  /** It holds another node's value from one step ago. */
  PREVIOUS,
  /** It stands in for another node at the first step. */
  INITIAL
}
