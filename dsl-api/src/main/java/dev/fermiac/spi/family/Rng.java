package dev.fermiac.spi.family;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Blackman and Vigna's xoshiro256++. Commons RNG has it too, but cannot restart it on another
 * stream without allocating.
 */
public final class Rng implements UniformRandomProvider {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private final ZigguratSampler.NormalizedGaussian normal =
      ZigguratSampler.NormalizedGaussian.of(this);
  private long s0;
  private long s1;
  private long s2;
  private long s3;

  public Rng(long seed, long stream) {
    restart(seed, stream);
  }

  /** Moves to the start of the stream with this key. Different keys give different states. */
  public void restart(long seed, long stream) {
    long first = mix(seed + GOLDEN);
    s1 = mix(first + GOLDEN * (stream + 1));
    s0 = mix(first ^ mix(s1 + GOLDEN));
    s2 = mix(s0 + GOLDEN);
    s3 = mix(s1 - GOLDEN) | 1;
  }

  /** Stafford's 13th mixer, a bijection. */
  private static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  @Override
  public long nextLong() {
    long result = Long.rotateLeft(s0 + s3, 23) + s0;
    long shifted = s1 << 17;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = Long.rotateLeft(s3, 45);
    return result;
  }

  /** Draws from the open interval (0, 1). */
  public double uniform() {
    return ((nextLong() >>> 11) | 1) * 0x1p-53;
  }

  /** Draws from the standard normal. */
  public double normal() {
    return normal.sample();
  }
}
