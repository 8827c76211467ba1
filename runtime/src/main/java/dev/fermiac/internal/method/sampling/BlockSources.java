package dev.fermiac.internal.method.sampling;

import dev.fermiac.internal.eval.block.BlockSource;
import dev.fermiac.internal.model.Evidence;

/** Makes a source for each thread, and holds what they share. */
public interface BlockSources {
  /** Does the shared work for some evidence, before any source is prepared for it. */
  default void prepare(Evidence evidence) {}

  BlockSource create();
}
