package dev.fermiac.internal.exact.graph;

import dev.fermiac.spi.family.Rng;
import java.util.Arrays;

/** Draws from a {@link Guide} on one thread, without allocating. */
public final class GuideWorkspace {
  private final Guide guide;
  private final GuideScratch scratch;

  GuideWorkspace(Guide guide) {
    this.guide = guide;
    int tables = 1;
    int states = 0;
    for (GuideStep step : guide.steps) {
      if (step instanceof ProductStep product) {
        tables = Math.max(tables, product.rows.length);
        states = Math.max(states, product.states);
      }
    }
    scratch = new GuideScratch(tables, states);
  }

  /**
   * Draws up to {@link Guide#BLOCK} particles.
   *
   * @param columns as {@code [variable][particle]}. Each unobserved variable gets a valid state,
   *     also in a particle of weight zero; the columns of observed ones are not touched.
   * @param logWeights gains log(p(x, e) / q(x)) for each particle, which may be negative infinity
   */
  public void draw(Rng rng, int[][] columns, double[] logWeights, int count) {
    if (count < 0 || count > Guide.BLOCK) {
      throw new IllegalArgumentException(
          "a block holds 0 to " + Guide.BLOCK + " particles, not " + count);
    }
    for (int v : guide.certain) {
      Arrays.fill(columns[v], 0, count, 0);
    }
    Arrays.fill(scratch.weights, 0, count, 1);
    for (GuideStep step : guide.steps) {
      fill(rng, scratch.uniforms, count);
      step.draw(scratch, columns, logWeights, count);
    }
    for (int p = 0; p < count; p++) {
      logWeights[p] += guide.logUpperBound() + Logs.log(scratch.weights[p]);
    }
  }

  private static void fill(Rng rng, long[] uniforms, int count) {
    for (int p = 0; p < count; p++) {
      uniforms[p] = rng.nextLong() >>> (Long.SIZE - GuideStep.BITS);
    }
  }
}
