package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#slice()}. */
public final class SliceSampling extends SweepingMethod<SliceSampling> {
  private static final long serialVersionUID = 1;

  SliceSampling(Settings settings) {
    super("slice", settings, SliceSampling::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new ChainEngine(program, resolved, UpdateSpec.Basic.SLICE);
  }
}
