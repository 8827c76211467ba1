package dev.fermiac.dsl.distribution;

/** A distribution over the constants of an enum. */
public sealed interface Choice<E extends Enum<E>> permits BuiltInChoice {
  /** Returns the log of the probability of x. */
  double logDensity(E x);
}
