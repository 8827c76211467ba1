package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.IntView;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.OrderedProbitFamily;

/**
 * The distribution of an ordered category, such as a rating, in which P(X ≤ k) is Φ(cuts[k] -
 * score).
 */
public final class OrderedProbit extends IntView implements Int {
  private OrderedProbit(Law law) {
    super(law);
  }

  /**
   * Returns the distribution over 0 to the number of cut points, which must increase. A higher
   * score makes higher values likelier.
   */
  @Factory(OrderedProbitFamily.class)
  public static OrderedProbit of(double score, double... cuts) {
    return new OrderedProbit(
        new Law().begin(OrderedProbitFamily.INSTANCE).with(score).with(cuts).end());
  }

  /**
   * Returns the same over an enum's constants, of which there is one more than there are cut
   * points.
   */
  @Factory(OrderedProbitFamily.class)
  public static <E extends Enum<E>> Choice<E> of(Class<E> type, double score, double... cuts) {
    return new BuiltInChoice<>(
        new Law()
            .begin(OrderedProbitFamily.INSTANCE)
            .with(score)
            .with(cuts)
            .end(type.getEnumConstants().length));
  }
}
