package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.method.sampling.SamplingOptions;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#guidedImportance()}. */
public final class GuidedImportance extends WeightingMethod<GuidedImportance> {
  private static final long serialVersionUID = 1;

  private final Design.Guided design;

  GuidedImportance() {
    this(RunOptions.DEFAULT, SamplingOptions.DEFAULT, Design.Guided.DEFAULT);
  }

  private GuidedImportance(RunOptions run, SamplingOptions sampling, Design.Guided design) {
    super("guidedImportance", run, sampling);
    this.design = design;
  }

  @Override
  GuidedImportance with(RunOptions run, SamplingOptions sampling) {
    return new GuidedImportance(run, sampling, design);
  }

  /**
   * Sets the most entries in any one table of the guide, 8,388,608 by default. Larger tables take
   * longer to build and give better samples; large enough, they give exact ones.
   */
  public GuidedImportance tableLimit(long entries) {
    Options.requirePositive("tableLimit", (double) entries);
    return new GuidedImportance(runOptions, options, new Design.Guided(entries));
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new SamplingEngine(program, base, run, options, design);
  }
}
