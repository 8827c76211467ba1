package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.work.ProgressMeter;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The options of every method that draws random numbers.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class SamplingMethod<S extends SamplingMethod<S>> extends InferenceMethod {
  private static final long serialVersionUID = 1;

  /** A method's constructor, which travels with it. */
  interface Maker<S> extends Function<Settings, S>, Serializable {}

  private final Settings settings;
  private final Maker<S> constructor;

  SamplingMethod(String name, Settings settings, Maker<S> constructor) {
    super(name);
    this.settings = settings;
    this.constructor = constructor;
  }

  /** Fixes the random numbers. One seed gives the same bits with any number of threads. */
  public final S seed(long seed) {
    return with(Options.seed(seed));
  }

  /** Sets the number of threads. The default is all cores, or one for a prepared query. */
  public final S threads(int threads) {
    return with(Options.threads(threads));
  }

  /**
   * Stops the run after this long, and returns what it has. Unless a number of samples is set too,
   * the run uses all of this time. Such a run cannot be repeated from its seed.
   */
  public final S timeLimit(Duration limit) {
    return with(Options.timeLimit(limit));
  }

  /**
   * Runs the other threads' shares as tasks of this executor. The calling thread works too, so a
   * busy executor cannot block the run, and no task goes on working after it.
   */
  public final S executor(Executor executor) {
    return with(Options.executor(executor));
  }

  /**
   * Reports how the run is going, as to {@link ProgressListener#console()}. By default nothing is
   * reported.
   */
  public final S progress(ProgressListener listener) {
    return with(Options.progress(listener));
  }

  @Override
  final ProgressMeter newMeter() {
    return settings.newMeter();
  }

  final S with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return constructor.apply(copy);
  }

  @Override
  final Engine engine(Program program, Evidence base, int defaultThreads, ProgressMeter meter) {
    Settings resolved = settings.copy();
    resolved.meter = meter;
    resolved.threads = settings.threads > 0 ? settings.threads : defaultThreads;
    return engine(program, base, resolved);
  }

  abstract Engine engine(Program program, Evidence base, Settings resolved);
}
