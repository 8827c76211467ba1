package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.transform.IntervalTransform;
import dev.fermiac.spi.transform.SimplexTransform;
import dev.fermiac.spi.transform.Transform;

/** The least interval that holds the values of some distributions. */
final class Support {
  double lower;
  double upper;
  boolean simplex;

  /** That of the last distribution. */
  Transform transform = IntervalTransform.INSTANCE;

  void clear() {
    lower = Double.POSITIVE_INFINITY;
    upper = Double.NEGATIVE_INFINITY;
    simplex = true;
  }

  void include(Law law) {
    lower = Math.min(lower, law.lower());
    upper = Math.max(upper, law.upper());
    transform = law.family().transform();
    simplex &= transform == SimplexTransform.INSTANCE;
  }
}
