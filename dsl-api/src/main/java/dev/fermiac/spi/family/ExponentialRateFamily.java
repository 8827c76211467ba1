package dev.fermiac.spi.family;

/** Exponential(rate). */
public final class ExponentialRateFamily extends ExponentialFamily {
  public static final ExponentialRateFamily INSTANCE = new ExponentialRateFamily();

  private ExponentialRateFamily() {
    super("rate", Scaling.RATE);
  }
}
