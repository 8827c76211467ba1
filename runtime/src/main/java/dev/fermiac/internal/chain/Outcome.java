package dev.fermiac.internal.chain;

import dev.fermiac.internal.mixing.Batches;
import dev.fermiac.internal.result.Draws;
import dev.fermiac.internal.temper.Ladder;
import dev.fermiac.internal.update.Hamiltonian;
import dev.fermiac.internal.update.Walker;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one chain found. It may come from another machine. */
final class Outcome implements Serializable {
  private static final long serialVersionUID = 1;

  final Batches batches;
  final @Nullable Draws draws;

  /** By slot, a number's first kept value, from which its moments are measured. */
  final double[] centres;

  final int crowded;

  /** The failure of the model's code that kept the chain from part of the posterior. */
  final @Nullable String wall;

  @SuppressWarnings("serial") // one of the JDK's own lists
  final List<Hamiltonian.Log> hamiltonians;

  final Ladder.@Nullable Log ladder;

  Outcome(
      Batches batches,
      @Nullable Draws draws,
      double[] centres,
      Walker walker,
      @Nullable Ladder ladder) {
    this.batches = batches;
    this.draws = draws;
    this.centres = centres;
    crowded = walker.crowded;
    wall = walker.wall.cause();
    hamiltonians = walker.hamiltonians.stream().map(Hamiltonian::log).toList();
    this.ladder = ladder == null ? null : ladder.log();
  }
}
