package dev.fermiac;

import dev.fermiac.internal.method.Settings;

/**
 * The options of the methods that weigh independent samples.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class WeightingMethod<S extends WeightingMethod<S>> extends IndependentMethod<S> {
  private static final long serialVersionUID = 1;

  WeightingMethod(String name, Settings settings, Maker<S> constructor) {
    super(name, settings, constructor);
  }

  /**
   * Sums these finite variables out exactly in each sample, given its values for the others. Each
   * sample then costs more, and is worth more.
   */
  public final S collapse(Named first, Named... more) {
    return with(Options.collapse(first, more));
  }

  /** Sums out finite variables, by name. */
  public final S collapse(String first, String... more) {
    return with(Options.collapse(first, more));
  }
}
