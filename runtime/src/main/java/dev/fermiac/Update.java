package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.spi.family.Range;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way for a Markov chain to change a variable. See {@link SweepingMethod#update}. */
public final class Update {
  final UpdateSpec spec;

  /** The options of the block that follows the gradient, if this sets them. */
  final @Nullable HamiltonianOptions hamiltonian;

  private Update(UpdateSpec spec) {
    this(spec, null);
  }

  private Update(UpdateSpec spec, @Nullable HamiltonianOptions hamiltonian) {
    this.spec = spec;
    this.hamiltonian = hamiltonian;
  }

  /** Draws from the conditional distribution where that can be done exactly, and else slices. */
  public static Update conditional() {
    return new Update(UpdateSpec.Basic.CONDITIONAL);
  }

  /** Slice sampling, with a width adapted in warm-up. */
  public static Update slice() {
    return new Update(UpdateSpec.Basic.SLICE);
  }

  /** A Metropolis random walk, with a step adapted in warm-up. */
  public static Update randomWalk() {
    return new Update(UpdateSpec.Basic.WALK);
  }

  /** Metropolis-Hastings from the variable's {@code @Proposal}. */
  public static Update proposal() {
    return new Update(UpdateSpec.Basic.PROPOSAL);
  }

  /** The no-U-turn sampler. All continuous variables that are given it move together. */
  public static Update nuts() {
    return new Update(UpdateSpec.Basic.GRADIENT);
  }

  /**
   * As {@link #nuts()}, with the options of {@link NoUTurnSampling}. The last given hold for all.
   */
  public static Update nuts(double targetAcceptance, int maxDepth) {
    return new Update(
        UpdateSpec.Basic.GRADIENT,
        HamiltonianOptions.NUTS.withTargetAcceptance(targetAcceptance).withMaxDepth(maxDepth));
  }

  /** Makes each of these updates in turn. */
  public static Update cycle(Update first, Update... more) {
    return new Update(
        new UpdateSpec.Cycle(
            Stream.concat(Stream.of(first), Arrays.stream(more))
                .map(update -> update.spec)
                .toList()));
  }

  /** Makes the first update with this probability, and otherwise the second. */
  public static Update mix(double probability, Update first, Update second) {
    Range.PROBABILITY.require("Update.mix", "probability", probability);
    return new Update(new UpdateSpec.Mixture(probability, first.spec, second.spec));
  }

  /**
   * A Metropolis-Hastings move of your own. It sets any variables, and returns the log of the
   * chance of the reverse move over the chance of this one: 0 if it is symmetric. Fermiac accepts
   * or undoes it.
   */
  public static <M> Update move(String name, ToDoubleFunction<ChainState<M>> move) {
    requireNonNull(name, "the update's name is null");
    requireNonNull(move, "the move is null");
    return new Update(
        new UpdateSpec.Custom(
            name,
            edit -> {
              ChainState<M> state = new ChainState<>(edit);
              return () -> Math.min(Double.MAX_VALUE, move.applyAsDouble(state));
            }));
  }

  /**
   * A Gibbs step of your own, always accepted. It must draw from an exact conditional distribution.
   */
  public static <M> Update draw(String name, Consumer<ChainState<M>> draw) {
    requireNonNull(name, "the update's name is null");
    requireNonNull(draw, "the draw is null");
    return new Update(
        new UpdateSpec.Custom(
            name,
            edit -> {
              ChainState<M> state = new ChainState<>(edit);
              return () -> {
                draw.accept(state);
                return Double.POSITIVE_INFINITY;
              };
            }));
  }
}
