package dev.fermiac;

import dev.fermiac.internal.chain.ChainEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;

/** The options of {@link Methods#slice()}. */
public final class SliceSampling extends SweepingMethod<SliceSampling> {
  private static final long serialVersionUID = 1;

  SliceSampling(Settings settings) {
    super("slice", settings, SliceSampling::new);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new ChainEngine(program, resolved, Recipe.Basic.SLICE);
  }
}
