package dev.fermiac.internal.method.mcmc;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.Planner;
import dev.fermiac.internal.method.mcmc.plan.Sweep;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.work.Team;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** What tells one Markov chain method from another. The defaults repeat a planned sweep. */
public interface ChainAlgorithm {
  Planner planner();

  default ChainSetup.Use use() {
    return ChainSetup.Use.SAMPLING;
  }

  /** Does the work that all chains share, on the machine that runs them. */
  default Transition.Factory transitions(ChainSetup setup, ChainOptions options, Run run) {
    return (walker, chain) -> new Sweep(setup.plan, walker)::run;
  }

  /** Returns whether {@link #needsMore} may ever say yes. */
  default boolean extendsDraws() {
    return false;
  }

  /** Returns whether chains that have so many draws should go on to twice as many. */
  default boolean needsMore(
      List<ChainResult> results, Terms terms, ChainOptions options, long drawn) {
    return false;
  }

  default ChainSummary summarize(ChainOutput output) {
    return new ChainSummary(output);
  }

  /** Looks, with more sampling, for a fault that the chains' own draws cannot show. */
  default Optional<Warning> verify(
      ChainSetup setup, Sample sample, Team team, BooleanSupplier outOfTime) {
    return Optional.empty();
  }
}
