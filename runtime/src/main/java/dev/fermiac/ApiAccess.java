package dev.fermiac;

import dev.fermiac.internal.io.transport.InternalAccess;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.work.ProgressMeter;
import dev.fermiac.internal.work.RemoteExecutor;
import java.io.Serializable;

/** Implements {@link InternalAccess}, from within the package of the public classes. */
final class ApiAccess extends InternalAccess<Sampler<?>, InferenceMethod, Posterior<?>> {
  @Override
  public Evidence evidence(Sampler<?> sampler) {
    return sampler.evidence;
  }

  @Override
  public InferenceMethod repeatable(InferenceMethod method) {
    if (!(method instanceof SamplingMethod<?> sampling)) {
      return method;
    }
    if (sampling.runOptions.timeLimit() != null) {
      throw new IllegalArgumentException(
          "With a timeLimit, results would depend on the machines and on retries. Set the samples or the draws instead");
    }
    return sampling.seed(sampling.runOptions.seedOrRandom());
  }

  @Override
  public InferenceMethod distributed(InferenceMethod method, RemoteExecutor remote) {
    if (!(method instanceof IndependentMethod<?> || method instanceof ChainMethod<?>)) {
      throw new IllegalArgumentException(
          method
              + " cannot be split. Name a method of independent samples or of Markov chains, or run it with sampler.run(...)");
    }
    SamplingMethod<?> sampling = (SamplingMethod<?>) method;
    return sampling.with(sampling.runOptions.withRemote(remote));
  }

  @Override
  public Serializable serve(Sampler<?> sampler, InferenceMethod method, Serializable request) {
    InferenceMethod alone = ((SamplingMethod<?>) method).threads(1);
    return alone
        .engine(sampler.program, sampler.evidence, 1, ProgressMeter.SILENT)
        .serve(sampler.evidence, request);
  }

  @Override
  public boolean seen(Posterior<?> posterior, int slot) {
    // Without draws nothing can be told, and the query itself says so.
    return !posterior.answers.layout.owner(slot).mayBeAbsent()
        || posterior.answers.summary().sample() == null
        || posterior.answers.seen(slot);
  }
}
