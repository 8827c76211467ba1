package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.IntView;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.UniformIntFamily;

/** The distribution that gives each integer in a range the same probability. */
public final class UniformInt extends IntView implements Int {
  private UniformInt(Law law) {
    super(law);
  }

  /** Returns the uniform over the integers from lo to hi, both included. */
  @Factory(UniformIntFamily.class)
  public static UniformInt of(int lo, int hi) {
    return new UniformInt(new Law().set(UniformIntFamily.INSTANCE, lo, hi));
  }
}
