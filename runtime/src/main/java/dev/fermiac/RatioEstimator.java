package dev.fermiac;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.model.Evidence;
import java.util.List;
import java.util.stream.Stream;

/** The two-run form of likelihood weighting. */
final class RatioEstimator {
  private RatioEstimator() {}

  static <M> Estimate estimate(
      Sampler<M> sampler,
      Evidence evidence,
      int slot,
      int value,
      Sampler<M> joint,
      LikelihoodWeighting method) {
    Posterior<M> below = sampler.run(method);
    if (evidence.known(slot)) {
      return new Estimate(evidence.value(slot) == value ? 1 : 0, 0, below.warnings());
    }
    Posterior<M> above;
    try {
      above = joint.run(method.seed(RandomStream.companionSeed(below.seed())));
    } catch (ImpossibleEvidenceException e) {
      return new Estimate(0, 0, below.warnings());
    } catch (NoSampleFittedException e) {
      return new Estimate(0, 1 / below.effectiveSampleSize(), below.warnings());
    }
    double ratio = Math.exp(above.logEvidence() - below.logEvidence());
    double relativeError =
        Math.hypot(
            above.estimateLogEvidence().standardError(),
            below.estimateLogEvidence().standardError());
    List<Warning> warnings =
        Stream.concat(below.warnings().stream(), above.warnings().stream()).toList();
    return new Estimate(Math.min(1, ratio), ratio * relativeError, warnings);
  }
}
