package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/** A distribution of ours that has no class of its own. */
final class BuiltInReal extends RealView implements Real {
  BuiltInReal(Law law) {
    super(law);
  }
}
