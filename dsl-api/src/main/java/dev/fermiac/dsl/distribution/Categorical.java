package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.CategoricalLogitFamily;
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
    return new Categorical(new Law().begin(CategoricalFamily.INSTANCE).with(probabilities).end());
  }

  /** Returns the distribution over an enum's constants, in their order of declaration. */
  @Factory(CategoricalFamily.class)
  public static <E extends Enum<E>> Choice<E> of(Class<E> type, double... probabilities) {
    int states = type.getEnumConstants().length;
    return new BuiltInChoice<>(
        new Law().begin(CategoricalFamily.INSTANCE).with(probabilities).end(states));
  }

  /**
   * Returns the distribution over 0, 1, 2... whose probabilities are the softmax of these numbers:
   * in proportion to their exponentials.
   */
  @Factory(CategoricalLogitFamily.class)
  public static Categorical ofLogits(double... logits) {
    return new Categorical(new Law().begin(CategoricalLogitFamily.INSTANCE).with(logits).end());
  }

  /** Returns the same over an enum's constants. */
  @Factory(CategoricalLogitFamily.class)
  public static <E extends Enum<E>> Choice<E> ofLogits(Class<E> type, double... logits) {
    return new BuiltInChoice<>(
        new Law()
            .begin(CategoricalLogitFamily.INSTANCE)
            .with(logits)
            .end(type.getEnumConstants().length));
  }
}
