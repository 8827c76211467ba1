package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.IntView;
import dev.fermiac.spi.family.Law;

/** A distribution of ours that has no class of its own. */
final class BuiltInInt extends IntView implements Int {
  BuiltInInt(Law law) {
    super(law);
  }
}
