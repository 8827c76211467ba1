package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.family.Range;
import java.util.OptionalDouble;

/** The options of {@link Methods#rejection()}. */
public final class RejectionSampling extends IndependentMethod<RejectionSampling> {
  private static final long serialVersionUID = 1;

  RejectionSampling(Settings settings) {
    super("rejection", settings, RejectionSampling::new);
  }

  /**
   * Sets log K, where K times the density that draws the variables is nowhere below the target.
   * That density is the {@code @Proposal} of each variable that has one, and else its own.
   */
  public RejectionSampling logEnvelope(double logK) {
    Range.FINITE.require("rejection()", "logEnvelope", logK);
    return with(s -> s.logEnvelope = OptionalDouble.of(logK));
  }

  /**
   * Sets how many proposals a run may need. It fails as soon as it can tell that it would need
   * more. The default is a billion, or 100 for each sample if that is more.
   */
  public RejectionSampling maxProposals(long proposals) {
    Options.requirePositive("maxProposals", (double) proposals);
    return with(s -> s.maxProposals = proposals);
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new SamplingEngine(program, base, resolved, Design.REJECTION);
  }
}
