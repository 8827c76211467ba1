package dev.fermiac.random;

import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Real;
import java.util.Arrays;
import java.util.List;

/** Families of a user's own. They are compiled already, so the processor cannot read them. */
public final class Own {
  private Own() {}

  /** Spares a model the name of {@code Arrays}, which it may hide. */
  @SafeVarargs
  @SuppressWarnings("varargs") // only read
  public static <T> List<T> list(T... elements) {
    return Arrays.asList(elements);
  }

  /** Gumbel's distribution, with a quantile function. */
  public record Peak(double mode) implements Real {
    @Override
    public double logDensity(double x) {
      return mode - x - Math.exp(mode - x);
    }

    @Override
    public double quantile(double p) {
      return mode - Math.log(-Math.log(p));
    }
  }

  /** A power law on (0, 1), with a cdf to invert. */
  public record Ramp(double power) implements Real {
    @Override
    public double logDensity(double x) {
      return x > 0 && x < 1 ? Math.log(power) + (power - 1) * Math.log(x) : Math.log(0);
    }

    @Override
    public double cdf(double x) {
      return Math.pow(Math.max(0, Math.min(1, x)), power);
    }
  }

  /** The length of a run that goes on with this chance. */
  public record Streak(double chance) implements Int {
    @Override
    public double logDensity(int x) {
      return x < 0 ? Math.log(0) : x * Math.log(chance) + Math.log1p(-chance);
    }

    @Override
    public double cdf(int x) {
      return x < 0 ? 0 : 1 - Math.pow(chance, x + 1.0);
    }
  }
}
