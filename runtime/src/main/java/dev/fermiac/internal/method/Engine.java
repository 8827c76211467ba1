package dev.fermiac.internal.method;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.posterior.Summary;
import java.io.Serializable;

/** An inference method set up for one model, with buffers that each run uses again. */
public interface Engine {
  /** Answers for this evidence. The summary holds until the next run. */
  Summary run(Evidence evidence);

  /** Does a part of the run that the same engine on another machine asked for. */
  default Serializable serve(Evidence evidence, Serializable request) {
    throw new AssertionError("this engine asks for nothing");
  }
}
