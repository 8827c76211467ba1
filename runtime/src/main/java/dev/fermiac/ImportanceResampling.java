package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.sampling.ResamplingEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#importanceResampling()}, which always keeps its chosen draws. */
public final class ImportanceResampling extends WeightingMethod<ImportanceResampling> {
  private static final long serialVersionUID = 1;

  ImportanceResampling(Settings settings) {
    super("importanceResampling", settings, ImportanceResampling::new);
  }

  /** Sets how many equally weighted draws to choose from the samples, 4,000 by default. */
  public ImportanceResampling draws(int draws) {
    Options.requirePositive("draws", draws);
    return with(s -> s.draws = draws);
  }

  /** Sets how they are chosen. The default is {@link Resampling#SYSTEMATIC}. */
  public ImportanceResampling resampling(Resampling resampling) {
    return with(Options.resampling(resampling));
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new ResamplingEngine(program, base, resolved);
  }
}
