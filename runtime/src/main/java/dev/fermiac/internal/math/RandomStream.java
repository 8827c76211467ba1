package dev.fermiac.internal.math;

import dev.fermiac.spi.family.Rng;

/**
 * The purposes for which a run draws random numbers. A stream is keyed by the seed, a purpose and
 * an index, and never by a thread or a time. No two purposes share a key.
 *
 * <p>A method's main work takes the keys from 0 up: block, chain or pass k has key k, and a filter
 * has {@link #ofFilterBlock}. Everything else has a constant here. Their order decides seeded
 * results, so add at the end.
 */
public enum RandomStream {
  /** The accept-reject tests of a block. */
  ACCEPTANCE,
  /** Choosing equally weighted draws from weighted ones. */
  RESAMPLING,
  /** The values of the collapsed variables in a block. */
  COLLAPSED_DRAWS,
  /** A block that only shows which values a model takes. */
  PILOT,
  RARE_STATES,
  PROPOSAL_COVERAGE,
  SCOUT,
  /** The walkers of all ladders, by {@link #key(int, long)}. */
  RUNG,
  BRIDGE_SAMPLING,
  PREDICTION,
  /** The joint draws from a filter, by step. */
  FILTER_DRAWS;

  private static final int INDEX_BITS = 58;

  /** Saved filters go on with these keys, so they must not change. */
  private static final int FILTER_BLOCK_BITS = 23;

  public long key(long index) {
    return Long.MIN_VALUE | (long) ordinal() << INDEX_BITS | (index & ((1L << INDEX_BITS) - 1));
  }

  public long key(int chain, long index) {
    return key((long) chain << 27 | index);
  }

  public Rng rng(long seed) {
    return new Rng(seed, key(0));
  }

  public static long ofFilterBlock(long step, int block) {
    return (step << FILTER_BLOCK_BITS) + block;
  }

  public static long ofFilterResampling(long step) {
    return ofFilterBlock(step + 1, 0) - 1;
  }

  /**
   * Returns the seed of a second run, such as a pilot or a forecast, that must be independent of
   * the first.
   */
  public static long companionSeed(long seed) {
    return ~seed;
  }

  /** Returns a generator that no seed affects: for planning, or to be restarted before use. */
  public static Rng unseeded() {
    return new Rng(0, 0);
  }
}
