package dev.fermiac.spi.family;

/** Uniform(lo, hi). */
public final class UniformFamily extends ProperIntervalFamily {
  public static final UniformFamily INSTANCE = new UniformFamily();

  private UniformFamily() {
    super("Uniform", false);
  }
}
