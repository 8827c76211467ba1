package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Law;

/** A distribution over an enum, whose law describes the ordinals. */
final class BuiltInChoice<E extends Enum<E>> extends Described implements Choice<E> {
  BuiltInChoice(Law law) {
    super(law);
  }

  @Override
  public double logDensity(E x) {
    return law.logDensity(x.ordinal());
  }
}
