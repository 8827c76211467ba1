package dev.fermiac;

import dev.fermiac.internal.method.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The options of the methods whose samples are independent.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class IndependentMethod<S extends IndependentMethod<S>> extends SamplingMethod<S> {
  private static final long serialVersionUID = 1;

  IndependentMethod(String name, Settings settings, Maker<S> constructor) {
    super(name, settings, constructor);
  }

  /**
   * Sets the number of samples, 100,000 by default. For rejection it counts the accepted ones,
   * 10,000 by default. With {@link #untilError} or {@link #timeLimit} it is the most to draw.
   */
  public final S samples(long samples) {
    Options.requirePositive("samples", (double) samples);
    return with(s -> s.samples = samples);
  }

  /** Keeps the draws, for quantiles, for expectations of functions and for {@code draws}. */
  public final S keepDraws() {
    return keepDraws(true);
  }

  /** Says whether to keep the draws. Without them, memory does not grow with the samples. */
  public final S keepDraws(boolean keep) {
    return with(s -> s.keepDraws = keep);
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
    Options.requirePositive("untilError", standardError);
    return with(
        s -> {
          s.targetName = name;
          s.targetError = standardError;
        });
  }
}
