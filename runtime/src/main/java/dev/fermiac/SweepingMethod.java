package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.method.Settings;
import java.util.AbstractMap;

/**
 * The options of the chain methods whose sweep is made of updates that can be chosen.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class SweepingMethod<S extends SweepingMethod<S>> extends ChainMethod<S> {
  private static final long serialVersionUID = 1;

  SweepingMethod(String name, Settings settings, Maker<S> constructor) {
    super(name, settings, constructor);
  }

  /** Gives a variable, or one element, an update in place of the method's own. */
  public final S update(Named variable, Update update) {
    return update(variable.name(), update);
  }

  /** Gives a variable an update, by name. */
  public final S update(String name, Update update) {
    requireNonNull(name, "the variable's name is null");
    return with(
        s -> {
          s.assigned = plus(s.assigned, new AbstractMap.SimpleImmutableEntry<>(name, update.spec));
          s.tuning = update.tuning != null ? update.tuning : s.tuning;
        });
  }

  /** Adds an update of your own to the end of every sweep. */
  public final S add(Update update) {
    return with(s -> s.added = plus(s.added, update.spec));
  }

  /** Sums these finite variables out of the updates of all others, and then draws them exactly. */
  public final S collapse(Named first, Named... more) {
    return with(Options.collapse(first, more));
  }

  /** Sums out finite variables, by name. */
  public final S collapse(String first, String... more) {
    return with(Options.collapse(first, more));
  }
}
