package dev.fermiac;

import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.exact.ExactEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.work.ProgressMeter;

/** The options of {@link Methods#exact()}. */
public final class ExactInference extends InferenceMethod implements Maximizer {
  private static final long serialVersionUID = 1;

  private final long tableLimit;

  ExactInference(long tableLimit) {
    super("exact");
    this.tableLimit = tableLimit;
  }

  /** Sets the most entries, of 8 bytes, in all tables together. The default is 100 million. */
  public ExactInference tableLimit(long entries) {
    Options.requirePositive("tableLimit", (double) entries);
    return new ExactInference(entries);
  }

  @Override
  ExactEngine engine(Program program, Evidence base, int defaultThreads, ProgressMeter meter) {
    return new ExactEngine(program, base, tableLimit);
  }
}
