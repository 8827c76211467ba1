package dev.fermiac.spi.family;

/**
 * A conjugate form: how a distribution depends on a variable x. A family's {@link Parameter} names
 * the one that it has when it is x itself.
 */
public enum Link {
  /** A normal's mean is a + b x, and its spread does not involve x. */
  MEAN,
  /** A normal's sd is c x, and its mean does not involve x. */
  SD,
  /** A normal's variance is c x. */
  VARIANCE,
  /** A normal's precision is c x. */
  PRECISION,
  /** A Poisson's, exponential's or gamma's rate is c x. */
  RATE,
  /** A Bernoulli's or binomial's probability is x. */
  PROBABILITY,
  /** A categorical's probabilities are the array x. */
  PROBABILITIES
}
