package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.work.ProgressMeter;
import java.time.Duration;
import java.util.concurrent.Executor;

/**
 * The options of every method that draws random numbers.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class SamplingMethod<S extends SamplingMethod<S>> extends InferenceMethod {
  private static final long serialVersionUID = 1;

  final RunOptions runOptions;

  SamplingMethod(String name, RunOptions runOptions) {
    super(name);
    this.runOptions = runOptions;
  }

  /** Fixes the random numbers. One seed gives the same bits with any number of threads. */
  public final S seed(long seed) {
    return with(runOptions.withSeed(seed));
  }

  /** Sets the number of threads. The default is all cores, or one for a prepared query. */
  public final S threads(int threads) {
    return with(runOptions.withThreads(threads));
  }

  /**
   * Stops the run after this long, and returns what it has. Unless a number of samples is set too,
   * the run uses all of this time. Such a run cannot be repeated from its seed.
   */
  public final S timeLimit(Duration limit) {
    return with(runOptions.withTimeLimit(limit));
  }

  /**
   * Runs the other threads' shares as tasks of this executor. The calling thread works too, so a
   * busy executor cannot block the run, and no task goes on working after it.
   */
  public final S executor(Executor executor) {
    return with(runOptions.withExecutor(executor));
  }

  /**
   * Reports how the run is going, as to {@link ProgressListener#console()}. By default nothing is
   * reported.
   */
  public final S progress(ProgressListener listener) {
    return with(runOptions.withListener(Progress.relayTo(listener)));
  }

  @Override
  final ProgressMeter newMeter() {
    return runOptions.newMeter();
  }

  @Override
  final Engine engine(Program program, Evidence base, int defaultThreads, ProgressMeter meter) {
    return engine(program, base, runOptions.resolve(defaultThreads, meter));
  }

  abstract Engine engine(Program program, Evidence base, Run run);

  abstract S with(RunOptions changed);
}
