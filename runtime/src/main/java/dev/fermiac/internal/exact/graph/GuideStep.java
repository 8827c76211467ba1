package dev.fermiac.internal.exact.graph;

/** Draws one variable for a block of particles, given the variables drawn before it. */
sealed interface GuideStep permits TableStep, ProductStep {
  /** Random bits to a draw. Every probability that is drawn with is a multiple of 2^-62. */
  int BITS = 62;

  /**
   * Fills the variable's column from {@code scratch.uniforms}, and weighs each particle by the
   * step's share of the target over the probability that its state was drawn with.
   */
  void draw(GuideScratch scratch, int[][] columns, double[] logWeights, int count);
}
