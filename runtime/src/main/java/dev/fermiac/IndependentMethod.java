package dev.fermiac;

import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.sampling.SamplingOptions;
import org.jspecify.annotations.Nullable;

/**
 * The options of the methods whose samples are independent.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class IndependentMethod<S extends IndependentMethod<S>> extends SamplingMethod<S> {
  private static final long serialVersionUID = 1;

  final SamplingOptions options;

  IndependentMethod(String name, RunOptions runOptions, SamplingOptions options) {
    super(name, runOptions);
    this.options = options;
  }

  abstract S with(RunOptions run, SamplingOptions sampling);

  @Override
  final S with(RunOptions changed) {
    return with(changed, options);
  }

  final S with(SamplingOptions changed) {
    return with(runOptions, changed);
  }

  /**
   * Sets the number of samples, 100,000 by default. For rejection it counts the accepted ones,
   * 10,000 by default. With {@link #untilError} or {@link #timeLimit} it is the most to draw.
   */
  public final S samples(long samples) {
    return with(options.withSamples(samples));
  }

  /** Keeps the draws, for quantiles, for expectations of functions and for {@code draws}. */
  public final S keepDraws() {
    return keepDraws(true);
  }

  /** Says whether to keep the draws. Without them, memory does not grow with the samples. */
  public final S keepDraws(boolean keep) {
    return with(options.withKeepDraws(keep));
  }

  /** Samples until no probability and no mean has a larger standard error than this. */
  public final S untilError(double standardError) {
    return until(null, standardError);
  }

  /** Samples until this value's mean, or each of its probabilities, has at most this error. */
  public final S untilError(Handle<?> handle, double standardError) {
    return until(handle.name(), standardError);
  }

  private S until(@Nullable String name, double standardError) {
    return with(options.withTarget(new SamplingOptions.ErrorTarget(name, standardError)));
  }
}
