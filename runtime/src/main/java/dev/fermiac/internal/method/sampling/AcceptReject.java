package dev.fermiac.internal.method.sampling;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.spi.family.Range;

/**
 * The accept-reject step of rejection sampling. It turns each weight into 1 with probability weight
 * / envelope, and otherwise into 0.
 */
final class AcceptReject {
  /** Leaves room for rounding where the envelope just touches the target. */
  private static final double ROUNDING = 1e-9;

  private final double logEnvelope;
  private final BlockRng random = new BlockRng();
  private final double[] logUniforms;

  AcceptReject(double logEnvelope, int capacity) {
    this.logEnvelope = logEnvelope;
    logUniforms = new double[capacity];
  }

  /** Returns the number accepted. The block ends at the particle that reaches the limit. */
  int decide(Block block, long seed, long index, long limit) {
    double[] logWeights = block.logWeights();
    double largest = Columns.current().max(logWeights, block.count());
    if (largest == Double.NEGATIVE_INFINITY) {
      return 0;
    }
    if (largest > logEnvelope + ROUNDING) {
      throw new InferenceException(
          "The envelope is too low: log(target / proposal) reached "
              + (float) largest
              + ", but logEnvelope is "
              + Range.show(logEnvelope)
              + ". Raise it above the ratio's maximum, or use importance(), which needs none");
    }
    random.restart(seed, RandomStream.ACCEPTANCE.key(index));
    random.uniforms(logUniforms, block.count());
    Columns.current().log(logUniforms, logUniforms, block.count());
    int accepted = 0;
    for (int p = 0; p < block.count(); p++) {
      boolean accept = logUniforms[p] + logEnvelope < logWeights[p];
      logWeights[p] = accept ? 0 : Double.NEGATIVE_INFINITY;
      if (accept && ++accepted == limit) {
        block.truncate(p + 1);
      }
    }
    return accepted;
  }
}
