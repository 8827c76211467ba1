package dev.fermiac.internal.result;

import dev.fermiac.internal.model.Evidence;

/** An inference method set up for one model, with buffers that each run uses again. */
public interface Engine {
  /** Answers for this evidence. The summary holds until the next run. */
  Summary run(Evidence evidence);
}
