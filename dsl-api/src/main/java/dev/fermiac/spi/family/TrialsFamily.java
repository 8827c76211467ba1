package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;

/**
 * A count over trials that each succeed with probability p and fail with probability q. Each is
 * computed in its own right, since 1 - p has no digits left when p is near 1.
 */
abstract class TrialsFamily extends CountFamily {
  TrialsFamily(String name, Parameter first, Parameter second) {
    super(name, first, second);
  }

  /** Returns the second parameter, unless a parameterization overrides all four of these. */
  double p(Law d) {
    return d.b;
  }

  double q(Law d) {
    return 1 - d.b;
  }

  double logP(Law d) {
    return Math.log(d.b);
  }

  double logQ(Law d) {
    return Primitives.log1p(-d.b);
  }
}
