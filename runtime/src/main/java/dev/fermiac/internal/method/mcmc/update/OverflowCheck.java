package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.spi.Kind;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A chain takes a probe at which a parameter overflows for a density of zero. That is right only if
 * the density has died away before it, and this checks that it has.
 */
public final class OverflowCheck {
  /** A density has died away once its log is this far below the chain's own. */
  private static final double FALL = 3;

  private static final int HALVINGS = 60;

  private final Walker walker;
  private final State state;
  private @Nullable String cause;

  OverflowCheck(Walker walker) {
    this.walker = walker;
    state = walker.state;
  }

  /** Returns the failure that cut off part of the posterior, if any did. */
  public @Nullable String cause() {
    return cause;
  }

  /** Returns whether the latest probe, which gave this log density, needs examining. */
  public boolean met(double logDensity) {
    return logDensity == Double.NEGATIVE_INFINITY
        && state.ignoredFailure != null
        && cause == null
        && !walker.adapting;
  }

  /** Closes in on the failure, along a line from the chain's place to a probe's. */
  public void examine(DoubleUnaryOperator logDensity, double from, double to) {
    double level = logDensity.applyAsDouble(from) - FALL;
    InferenceException failure = null;
    double inside = from;
    double outside = to;
    for (int k = 0; k < HALVINGS; k++) {
      double t = k == 0 ? to : inside / 2 + outside / 2;
      double there = logDensity.applyAsDouble(t);
      if (met(there)) {
        failure = state.ignoredFailure;
        outside = t;
      } else if (there > level) {
        inside = t;
      } else {
        return;
      }
    }
    cause = failure == null ? null : failure.getMessage();
  }

  /** Examines a proposal that the state holds, and leaves it there. A slot may come twice. */
  void examine(int count, IntUnaryOperator slots, double[] before) {
    double[] after = new double[count];
    Arrays.setAll(after, k -> state.values[slots.applyAsInt(k)]);
    examine(
        t -> {
          for (int k = count - 1; k >= 0; k--) {
            int slot = slots.applyAsInt(k);
            double share = walker.terms.layout.owner(slot).kind() == Kind.REAL ? t : 0;
            state.set(slot, (1 - share) * before[k] + share * after[k]);
          }
          return walker.logDensity(true);
        },
        0,
        1);
    for (int k = 0; k < count; k++) {
      state.set(slots.applyAsInt(k), after[k]);
    }
  }
}
