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
  /** A categorical's or multinomial's probabilities are the array x. */
  PROBABILITIES,
  /**
   * A normal's covariance, or a Wishart's scale, is the matrix x. The log likelihood is -(a log det
   * x + trace(B x⁻¹)) / 2, and the statistics are B, row by row, and then a.
   */
  COVARIANCE,
  /**
   * A normal's precision, or an inverse Wishart's scale, is the matrix x. That is the same form in
   * x⁻¹.
   */
  PRECISION_MATRIX;

  /**
   * Returns the rank of the x that the form holds for. A mean's holds for each number of an array.
   */
  public int rank() {
    return switch (this) {
      case PROBABILITIES -> 1;
      case COVARIANCE, PRECISION_MATRIX -> 2;
      default -> 0;
    };
  }
}
