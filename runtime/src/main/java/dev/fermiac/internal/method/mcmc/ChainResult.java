package dev.fermiac.internal.method.mcmc;

import dev.fermiac.internal.method.mcmc.update.HamiltonianUpdate;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.mixing.BatchMeans;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one chain found. It may come from another machine. */
public final class ChainResult implements Serializable {
  private static final long serialVersionUID = 1;

  final BatchMeans batches;
  public final @Nullable Draws draws;

  /** By slot, a number's first kept value, from which its moments are measured. */
  final double[] centres;

  final int slotAtBound;

  /** The failure of the model's code that kept the chain from part of the posterior. */
  final @Nullable String overflow;

  @SuppressWarnings("serial") // one of the JDK's own lists
  final List<HamiltonianUpdate.Log> hamiltonians;

  /** What its transition has seen. */
  public final @Nullable Serializable log;

  ChainResult(
      BatchMeans batches,
      @Nullable Draws draws,
      double[] centres,
      Walker walker,
      Transition transition) {
    this.batches = batches;
    this.draws = draws;
    this.centres = centres;
    slotAtBound = walker.slotAtBound;
    overflow = walker.overflow.cause();
    hamiltonians = walker.hamiltonians.stream().map(HamiltonianUpdate::log).toList();
    log = transition.log();
  }
}
