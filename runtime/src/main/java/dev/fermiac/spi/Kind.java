package dev.fermiac.spi;

/** The type of a value. */
public enum Kind {
  BOOL,
  CHOICE,
  INT,
  REAL;

  /** Returns whether the type itself lists the possible values. */
  public boolean finite() {
    return this == BOOL || this == CHOICE;
  }
}
