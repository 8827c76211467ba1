package dev.fermiac.internal.exact.gaussian;

import dev.fermiac.internal.eval.state.State;

/**
 * Finds the coefficients of a mean that the processor has proved linear, from the model's own code:
 * by how much it changes when one variable takes a huge step. Beside that step the intercept's
 * rounding vanishes, so the difference quotient is as exact as a symbolic derivative.
 */
public final class LinearProbe {
  private static final double STEP = 0x1p60;

  private LinearProbe() {}

  /** Returns the step to take from x, which doubles hold exactly. */
  public static double step(double x) {
    return x + Math.max(STEP, Math.abs(x)) - x;
  }

  /** Writes n coefficients, from the values after a step and before it, each from a place on. */
  public static void coefficients(
      double[] after,
      int afterFrom,
      double[] before,
      int beforeFrom,
      double step,
      double[] out,
      int n) {
    double perStep = 1 / step;
    for (int i = 0; i < n; i++) {
      out[i] = (after[afterFrom + i] - before[beforeFrom + i]) * perStep;
    }
  }

  /** Brings a derived value up to date after a step. */
  public static void derive(State state, int term) {
    try {
      state.derive(term);
    } catch (RuntimeException e) {
      // It is not linear, so no mean uses it, and it is derived again once the step is undone.
    }
  }
}
