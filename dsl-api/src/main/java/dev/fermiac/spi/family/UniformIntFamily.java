package dev.fermiac.spi.family;

/** UniformInt(lo, hi), with both bounds included. */
public final class UniformIntFamily extends ProperIntervalFamily {
  public static final UniformIntFamily INSTANCE = new UniformIntFamily();

  private UniformIntFamily() {
    super("UniformInt", true);
  }
}
