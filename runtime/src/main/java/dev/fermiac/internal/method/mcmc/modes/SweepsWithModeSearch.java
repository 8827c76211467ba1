package dev.fermiac.internal.method.mcmc.modes;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.method.mcmc.ChainAlgorithm;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.Planner;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.work.Team;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Ordinary chains, followed by a search for modes that they missed. */
public record SweepsWithModeSearch(Planner planner) implements ChainAlgorithm {
  @Override
  public Optional<Warning> verify(
      ChainSetup setup, Sample sample, Team team, BooleanSupplier outOfTime) {
    return new ModeSearch(setup, sample).search(team, outOfTime);
  }
}
