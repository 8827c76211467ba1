package dev.fermiac.spi.family;

import org.jspecify.annotations.Nullable;

/**
 * One parameter of a family.
 *
 * @param name what messages call it
 * @param range what each of its numbers may be
 * @param rank 0 for a number, 1 for a vector and 2 for a square matrix
 * @param role the conjugate form that the family has in it, if any
 */
public record Parameter(String name, Range range, int rank, @Nullable Link role) {
  public Parameter(String name, Range range) {
    this(name, range, 0, null);
  }

  public static Parameter vector(String name, Range range) {
    return new Parameter(name, range, 1, null);
  }

  public static Parameter matrix(String name, Range range) {
    return new Parameter(name, range, 2, null);
  }

  public Parameter as(Link link) {
    return new Parameter(name, range, rank, link);
  }

  /**
   * Returns whether its numbers are probabilities, as those of any vector that may not be negative
   * are.
   */
  public boolean probabilities() {
    return (range.greatest() == 1 && rank < 2) || (rank == 1 && range == Range.NON_NEGATIVE);
  }
}
