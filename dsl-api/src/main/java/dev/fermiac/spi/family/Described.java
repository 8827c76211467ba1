package dev.fermiac.spi.family;

/** A distribution object that is only a view of a law, which never changes afterwards. */
public abstract class Described {
  protected final Law law;

  protected Described(Law law) {
    this.law = law;
  }

  @Override
  public final String toString() {
    return law.toString();
  }
}
