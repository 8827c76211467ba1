package dev.fermiac.internal.math;

import dev.fermiac.spi.family.Rng;

/**
 * Multinomial, stratified, systematic and residual resampling (Douc and Cappé, 2005), for particles
 * that stream by. It lays sorted random points over the line on which their expected numbers of
 * copies lie end to end.
 */
public final class OffspringCounts {

  private final ResamplingScheme scheme;
  private final Rng rng;
  private int points;
  private int placed;
  private double offset;
  private double next;
  private double reached;

  public OffspringCounts(ResamplingScheme scheme, Rng rng) {
    this.scheme = scheme;
    this.rng = rng;
  }

  /** Begins. For the residual scheme, the points are those left after the whole copies. */
  public void start(int points) {
    this.points = points;
    placed = 0;
    next = reached = 0;
    offset = rng.uniform();
    advance();
  }

  public int copies(double expected) {
    int copies = scheme == ResamplingScheme.RESIDUAL ? whole(expected) : 0;
    reached += expected - copies;
    for (; placed < points && next < reached; copies++) {
      placed++;
      advance();
    }
    return copies;
  }

  /** Returns the copies that the residual scheme gives for certain. */
  public static int whole(double expected) {
    return (int) (expected + 1e-12);
  }

  private void advance() {
    next =
        switch (scheme) {
          case SYSTEMATIC -> placed + offset;
          case STRATIFIED -> placed + rng.uniform();
          // The least of the remaining independent points, so that none need be stored or sorted.
          case MULTINOMIAL, RESIDUAL ->
              next - (points - next) * Math.expm1(Math.log(rng.uniform()) / (points - placed));
        };
  }

  /** Returns the variance of a particle's number of copies, over its mean. */
  public static double dispersion(ResamplingScheme scheme, double expected) {
    double fraction = expected - Math.floor(expected);
    return switch (scheme) {
      case MULTINOMIAL -> 1;
      case RESIDUAL -> fraction / expected;
      case SYSTEMATIC -> fraction * (1 - fraction) / expected;
      case STRATIFIED -> expected < 1 ? 1 - expected + expected * expected / 3 : 1 / (3 * expected);
    };
  }
}
