package dev.fermiac.internal.particle;

import dev.fermiac.internal.model.Evidence;

/** Makes a source for each thread, and holds what they share. */
public interface Sources {
  /** Does the shared work for some evidence, before any source is prepared for it. */
  default void prepare(Evidence evidence) {}

  Source create();
}
