package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.math.ResamplingScheme;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.sampling.ResamplingEngine;
import dev.fermiac.internal.method.sampling.SamplingOptions;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/** The options of {@link Methods#importanceResampling()}, which always keeps its chosen draws. */
public final class ImportanceResampling extends WeightingMethod<ImportanceResampling> {
  private static final long serialVersionUID = 1;

  private final int draws;
  private final ResamplingScheme scheme;

  ImportanceResampling() {
    this(
        RunOptions.DEFAULT,
        SamplingOptions.DEFAULT,
        ResamplingEngine.DEFAULT_DRAWS,
        ResamplingScheme.SYSTEMATIC);
  }

  private ImportanceResampling(
      RunOptions run, SamplingOptions sampling, int draws, ResamplingScheme scheme) {
    super("importanceResampling", run, sampling);
    this.draws = draws;
    this.scheme = scheme;
  }

  @Override
  ImportanceResampling with(RunOptions run, SamplingOptions sampling) {
    return new ImportanceResampling(run, sampling, draws, scheme);
  }

  /** Sets how many equally weighted draws to choose from the samples, 4,000 by default. */
  public ImportanceResampling draws(int draws) {
    Options.requirePositive("draws", draws);
    return new ImportanceResampling(runOptions, options, draws, scheme);
  }

  /** Sets how they are chosen. The default is {@link Resampling#SYSTEMATIC}. */
  public ImportanceResampling resampling(Resampling resampling) {
    return new ImportanceResampling(
        runOptions, options, draws, requireNonNull(resampling, "the scheme is null").scheme());
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new ResamplingEngine(program, base, run, options, draws, scheme);
  }
}
