package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.Planner;
import dev.fermiac.internal.method.mcmc.plan.SweepOptions;
import dev.fermiac.internal.method.mcmc.plan.SweepPlanner;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/**
 * The options of the chain methods whose sweep is made of updates that can be chosen.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class SweepingMethod<S extends SweepingMethod<S>> extends ChainMethod<S> {
  private static final long serialVersionUID = 1;

  final SweepOptions sweepOptions;

  SweepingMethod(
      String name, RunOptions runOptions, ChainOptions chainOptions, SweepOptions sweepOptions) {
    super(name, runOptions, chainOptions);
    this.sweepOptions = sweepOptions;
  }

  abstract S with(RunOptions run, ChainOptions chains, SweepOptions sweep);

  @Override
  final S with(RunOptions run, ChainOptions chains) {
    return with(run, chains, sweepOptions);
  }

  final S with(SweepOptions changed) {
    return with(runOptions, chainOptions, changed);
  }

  @Override
  final Engine engine(Program program, Evidence base, Run run) {
    Planner planner = new SweepPlanner(sweepOptions, chainOptions, run.threads());
    return new ChainEngine(program, run, chainOptions, () -> planner);
  }

  /** Gives a variable, or one element, an update in place of the method's own. */
  public final S update(Named variable, Update update) {
    return update(variable.name(), update);
  }

  /** Gives a variable an update, by name. */
  public final S update(String name, Update update) {
    requireNonNull(name, "the variable's name is null");
    requireNonNull(update, "the update is null");
    SweepOptions changed =
        sweepOptions.withAssigned(
            Options.appended(
                sweepOptions.assigned(), new SweepOptions.Assignment(name, update.spec)));
    return with(update.hamiltonian != null ? changed.withHamiltonian(update.hamiltonian) : changed);
  }

  /** Adds an update of your own to the end of every sweep. */
  public final S add(Update update) {
    requireNonNull(update, "the update is null");
    return with(sweepOptions.withAdded(Options.appended(sweepOptions.added(), update.spec)));
  }

  /** Sums these finite variables out of the updates of all others, and then draws them exactly. */
  public final S collapse(Named first, Named... more) {
    return with(sweepOptions.withCollapsed(Handle.names(first, more)));
  }

  /** Sums out finite variables, by name. */
  public final S collapse(String first, String... more) {
    return with(sweepOptions.withCollapsed(Options.names(first, more)));
  }
}
