package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#guidedImportance()}. */
public final class GuidedImportance extends WeightingMethod<GuidedImportance> {
  private static final long serialVersionUID = 1;

  GuidedImportance(Settings settings) {
    super("guidedImportance", settings, GuidedImportance::new);
  }

  /**
   * Sets the most entries in any one table of the guide, 8,388,608 by default. Larger tables take
   * longer to build and give better samples; large enough, they give exact ones.
   */
  public GuidedImportance tableLimit(long entries) {
    return with(Options.tableLimit(entries));
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new SamplingEngine(program, base, resolved, Design.GUIDED);
  }
}
