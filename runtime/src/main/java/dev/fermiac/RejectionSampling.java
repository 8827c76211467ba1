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
import dev.fermiac.spi.family.Range;

/** The options of {@link Methods#rejection()}. */
public final class RejectionSampling extends IndependentMethod<RejectionSampling> {
  private static final long serialVersionUID = 1;

  private final Design.Rejection design;

  RejectionSampling() {
    this(RunOptions.DEFAULT, SamplingOptions.DEFAULT, new Design.Rejection(null, null));
  }

  private RejectionSampling(RunOptions run, SamplingOptions sampling, Design.Rejection design) {
    super("rejection", run, sampling);
    this.design = design;
  }

  @Override
  RejectionSampling with(RunOptions run, SamplingOptions sampling) {
    return new RejectionSampling(run, sampling, design);
  }

  /**
   * Sets log K, where K times the density that draws the variables is nowhere below the target.
   * That density is the {@code @Proposal} of each variable that has one, and else its own.
   */
  public RejectionSampling logEnvelope(double logK) {
    Range.FINITE.require("rejection()", "logEnvelope", logK);
    return new RejectionSampling(
        runOptions, options, new Design.Rejection(logK, design.maxProposals()));
  }

  /**
   * Sets how many proposals a run may need. It fails as soon as it can tell that it would need
   * more. The default is a billion, or 100 for each sample if that is more.
   */
  public RejectionSampling maxProposals(long proposals) {
    Options.requirePositive("maxProposals", (double) proposals);
    return new RejectionSampling(
        runOptions, options, new Design.Rejection(design.logEnvelope(), proposals));
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new SamplingEngine(program, base, run, options, design);
  }
}
