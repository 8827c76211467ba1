package dev.fermiac.internal.eval.block;

import dev.fermiac.internal.model.Evidence;

/** Makes blocks of weighted particles. Each thread has its own. */
public interface BlockSource {
  /** Takes the evidence for the blocks to come. */
  void prepare(Evidence evidence);

  /**
   * Draws the block with this index, which depends on nothing but the arguments and the evidence.
   *
   * @param explained by slot, gathers how well the particles explain each tabulated observation
   */
  Block draw(long seed, long index, int count, double[] explained);
}
