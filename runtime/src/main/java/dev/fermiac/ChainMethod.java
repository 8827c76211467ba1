package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.spi.Data;

/**
 * The options of the Markov chain methods.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class ChainMethod<S extends ChainMethod<S>> extends SamplingMethod<S> {
  private static final long serialVersionUID = 1;

  final ChainOptions chainOptions;

  ChainMethod(String name, RunOptions runOptions, ChainOptions chainOptions) {
    super(name, runOptions);
    this.chainOptions = chainOptions;
  }

  abstract S with(RunOptions run, ChainOptions chains);

  @Override
  final S with(RunOptions changed) {
    return with(changed, chainOptions);
  }

  private S with(ChainOptions changed) {
    return with(runOptions, changed);
  }

  /**
   * Sets the number of chains, 4 by default. Their agreement is what shows that they have mixed.
   */
  public final S chains(int chains) {
    return with(chainOptions.withChains(chains));
  }

  /** Sets how many sweeps each chain makes before it keeps any, 1,000 by default. */
  public final S warmup(int sweeps) {
    return with(chainOptions.withWarmup(sweeps));
  }

  /** Sets the number of draws in each chain, 2,500 by default. */
  public final S draws(int draws) {
    return with(chainOptions.withDraws(draws));
  }

  /** Sets the number of sweeps for each draw, 1 by default. */
  public final S thin(int sweeps) {
    return with(chainOptions.withThin(sweeps));
  }

  /** Keeps the draws, as chains do by default. */
  public final S keepDraws() {
    return keepDraws(true);
  }

  /**
   * Says whether to keep the draws. Without them, memory is bounded and diagnostics use batches.
   */
  public final S keepDraws(boolean keep) {
    return with(chainOptions.withKeepDraws(keep));
  }

  /** Starts every chain in this state. Chains that start alike can agree without having mixed. */
  public final <V> S start(FiniteHandle<?, V> handle, V value) {
    return start(new StartingValue(handle.node, handle.name(), (double) handle.state(value)));
  }

  /** Starts every chain at this number. */
  public final S start(NumericHandle<?> handle, double value) {
    return start(new StartingValue(handle.node, handle.name(), value));
  }

  /** Starts every chain at these values. */
  public final <A> S start(ArrayHandle<?, ?, A> handle, A values) {
    return start(
        new StartingValue(
            handle.node, handle.name(), Data.copy(Observations.present(handle.name(), values))));
  }

  /** Starts every chain at this series. */
  public final S start(RealSeries<?> handle, double[] values) {
    return start(
        new StartingValue(
            handle.node, handle.name(), Observations.present(handle.name(), values).clone()));
  }

  /** Starts every chain at a state or a number given as text. */
  public final S start(String name, String value) {
    return start(
        new StartingValue(
            null,
            requireNonNull(name, "the variable's name is null"),
            Observations.present(name, value)));
  }

  private S start(StartingValue values) {
    return with(chainOptions.withStarts(Options.appended(chainOptions.starts(), values)));
  }
}
