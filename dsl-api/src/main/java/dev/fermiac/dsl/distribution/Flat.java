package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.FlatFamily;
import dev.fermiac.spi.family.FlatIntFamily;
import dev.fermiac.spi.family.Law;

/**
 * Density 1 over a set of values, for a variable that {@code @LogDensity} factors describe. It is
 * not normalized: {@code Flat.bool()} doubles the evidence, where a fair coin would leave it alone.
 */
public final class Flat {
  private Flat() {}

  /** Returns density 1 on the whole real line. */
  @Factory(
      value = FlatFamily.class,
      leading = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY})
  public static Real real() {
    return between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns density 1 on the positive numbers. */
  @Factory(
      value = FlatFamily.class,
      leading = {0, Double.POSITIVE_INFINITY})
  public static Real positive() {
    return between(0, Double.POSITIVE_INFINITY);
  }

  /** Returns density 1 between lo and hi. A bound may be infinite. */
  @Factory(FlatFamily.class)
  public static Real between(double lo, double hi) {
    return new BuiltInReal(new Law().set(FlatFamily.INSTANCE, lo, hi));
  }

  /** Returns weight 1 for each integer from lo to hi, both included. */
  @Factory(FlatIntFamily.class)
  public static Int integers(int lo, int hi) {
    return new BuiltInInt(new Law().set(FlatIntFamily.INSTANCE, lo, hi));
  }

  /** Returns weight 1 for both {@code false} and {@code true}. */
  @Factory(
      value = FlatIntFamily.class,
      leading = {0, 1})
  public static Bool bool() {
    return new OverBool();
  }

  /** Returns weight 1 for each constant of an enum. */
  @Factory(value = FlatIntFamily.class, leading = 0)
  public static <E extends Enum<E>> Choice<E> choice(Class<E> type) {
    int last = type.getEnumConstants().length - 1;
    return new BuiltInChoice<>(new Law().set(FlatIntFamily.INSTANCE, 0, last));
  }

  static final class OverBool extends Described implements Bool {
    private OverBool() {
      super(new Law().set(FlatIntFamily.INSTANCE, 0, 1));
    }

    @Override
    public double logDensity(boolean x) {
      return 0;
    }
  }
}
