package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;

/** A family whose laws are made from other laws, their parts. */
abstract class CompoundFamily extends Family {
  CompoundFamily(String name, boolean discrete, Parameter... parameters) {
    super(name, discrete, parameters);
  }

  /** A mass at a point cannot be weighed against a density, so a censored real is made last. */
  final void requireNoAtoms(Law part) {
    if (part.family.hasAtoms()) {
      throw new IllegalArgumentException(
          name() + " cannot take " + part + ". Call censored(lo, hi) last, and once");
    }
  }

  final void requireNormalized(Law part) {
    requireNoAtoms(part);
    if (!part.family.normalized()) {
      throw new IllegalArgumentException(
          name()
              + " needs a normalized distribution, but was given "
              + part
              + ". Use Uniform or UniformInt");
    }
  }

  @Override
  boolean hasOwnUpperTail(Law d) {
    boolean all = true;
    for (int k = 0; k < d.parts(); k++) {
      all &= d.part(k).family.hasOwnUpperTail(d.part(k));
    }
    return all;
  }

  /** A sum of probabilities near 1 has lost its digits, so that is found from the other tail. */
  @Override
  double logTail(Law d, double x, boolean upperTail) {
    double own = super.logTail(d, x, upperTail);
    return own < -Special.LOG_TWO ? own : Primitives.log1mExp(super.logTail(d, x, !upperTail));
  }

  @Override
  public boolean boundMayVanish(Law d) {
    boolean any = false;
    for (int k = 0; k < d.parts(); k++) {
      any |= d.part(k).family.boundMayVanish(d.part(k));
    }
    return any;
  }
}
