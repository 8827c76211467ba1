package dev.fermiac;

import dev.fermiac.internal.math.ResamplingScheme;

/** The ways to choose equally weighted draws from weighted ones. All are unbiased. */
public enum Resampling {
  /** Chooses each draw independently, which adds the most noise. */
  MULTINOMIAL,
  /** Chooses at even steps through the cumulative weight, from one random start. */
  SYSTEMATIC,
  /** Chooses once at random within each of those steps. */
  STRATIFIED,
  /**
   * Gives each sample the whole part of its expected copies, and chooses the rest independently.
   */
  RESIDUAL;

  ResamplingScheme scheme() {
    return ResamplingScheme.valueOf(name());
  }
}
