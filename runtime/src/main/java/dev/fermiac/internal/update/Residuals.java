package dev.fermiac.internal.update;

import dev.fermiac.internal.state.State;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.MultivariateNormalFamily;
import dev.fermiac.spi.family.NormalFamily;
import java.util.Arrays;

/**
 * Evaluates normal terms as residuals, which are affine in any variable that their mean is affine
 * in.
 */
final class Residuals {
  private Residuals() {}

  /** Writes value minus mean, whitened if it is a vector, and returns what to multiply that by. */
  static double load(State state, int term, double[] out, int at) {
    Law law;
    try {
      law = state.distribution(term);
    } catch (RuntimeException e) {
      throw state.terms.failure(term, e);
    }
    if (law.family() == NormalFamily.INSTANCE) {
      out[at] = state.values[state.terms.slot(term)] - law.parameter(0);
      return 1 / law.parameter(1);
    }
    if (law.family() == MultivariateNormalFamily.INSTANCE) {
      System.arraycopy(
          MultivariateNormalFamily.INSTANCE.whiten(law, state.vector(term)),
          0,
          out,
          at,
          law.dimension());
      return 1;
    }
    // Any other family is an arm of a condition in which the variable does not appear.
    Arrays.fill(out, at, at + state.terms.size(term), 0);
    return 0;
  }

  /** Returns a step that neither vanishes beside x nor is lost in the rounding of a mean. */
  static double step(double x) {
    return x + Math.max(1, Math.abs(x)) - x;
  }
}
