package dev.fermiac;

import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.sampling.SamplingOptions;

/**
 * The options of the methods that weigh independent samples.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class WeightingMethod<S extends WeightingMethod<S>> extends IndependentMethod<S> {
  private static final long serialVersionUID = 1;

  WeightingMethod(String name, RunOptions runOptions, SamplingOptions options) {
    super(name, runOptions, options);
  }

  /**
   * Sums these finite variables out exactly in each sample, given its values for the others. Each
   * sample then costs more, and is worth more.
   */
  public final S collapse(Named first, Named... more) {
    return with(options.withCollapsed(Handle.names(first, more)));
  }

  /** Sums out finite variables, by name. */
  public final S collapse(String first, String... more) {
    return with(options.withCollapsed(Options.names(first, more)));
  }
}
