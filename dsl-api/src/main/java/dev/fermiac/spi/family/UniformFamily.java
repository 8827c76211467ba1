package dev.fermiac.spi.family;

/** Uniform(lo, hi). */
public final class UniformFamily extends ProperIntervalFamily {
  public static final UniformFamily INSTANCE = new UniformFamily();

  private UniformFamily() {
    super("Uniform", false);
  }

  @Override
  public boolean conjugate(Law d, Link link) {
    return link == Link.PROBABILITY && d.a == 0 && d.b == 1;
  }

  @Override
  public void update(Law d, double a, double b, Law posterior) {
    posterior.set(BetaFamily.INSTANCE, 1 + a, 1 + b);
  }
}
