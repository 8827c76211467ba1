package dev.fermiac.processor.idiom;

/** A function of a value, which can often be computed without the value itself. */
enum Scale {
  /** The log of a value that cannot be negative. */
  LOG,
  /** The log of a value, which is NaN if that is negative. */
  SIGNED_LOG,
  /** The log of 1 less a value that cannot be above 1. */
  LOG_COMPLEMENT,
  /** This and the next two links are of a value that cannot be outside [0, 1]. */
  LOGIT,
  PROBIT,
  CLOGLOG,
  /** An array whose softmax is the value. */
  LOGITS
}
