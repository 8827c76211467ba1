package dev.fermiac.internal.exact.graph;

import static com.google.common.truth.Truth.assertThat;

/** Judges how often something was drawn. */
final class Counts {
  private Counts() {}

  /** By Bernstein's inequality, a correct sampler fails with a probability below 2e^-24 = 1e-10. */
  static void assertPlausible(int count, int draws, double probability) {
    double expected = draws * probability;
    double allowed = probability == 0 ? 0 : 16 + Math.sqrt(48 * expected);
    assertThat((double) count).isWithin(allowed).of(expected);
  }
}
