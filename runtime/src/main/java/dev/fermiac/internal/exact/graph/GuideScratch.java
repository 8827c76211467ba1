package dev.fermiac.internal.exact.graph;

/** The scratch space that the steps share while they draw one block of particles. */
final class GuideScratch {
  /** For each particle, {@link GuideStep#BITS} random bits. */
  final long[] uniforms = new long[Guide.BLOCK];

  /** For each particle, a part of its weight whose logarithm has been put off. */
  final double[] weights = new double[Guide.BLOCK];

  /** For each table of a step, each particle's row. */
  final int[][] rows;

  /** For each state, one particle's mass. */
  final double[] masses;

  GuideScratch(int tables, int states) {
    rows = new int[tables][Guide.BLOCK];
    masses = new double[states];
  }
}
