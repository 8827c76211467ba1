package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.IntView;
import dev.fermiac.spi.family.Law;

/** A distribution given by a list of probabilities, which must sum to 1 within 1e-6. */
public final class Categorical extends IntView implements Int {
  private Categorical(Law law) {
    super(law);
  }

  /** Returns the distribution over 0, 1, 2... with these probabilities. */
  @Factory(CategoricalFamily.class)
  public static Categorical of(double... probabilities) {
    return new Categorical(new Law().setCategorical(probabilities.length, probabilities));
  }

  /** Returns the distribution over an enum's constants, in their order of declaration. */
  @Factory(CategoricalFamily.class)
  public static <E extends Enum<E>> Choice<E> of(Class<E> type, double... probabilities) {
    int states = type.getEnumConstants().length;
    return new BuiltInChoice<>(new Law().setCategorical(states, probabilities));
  }
}
