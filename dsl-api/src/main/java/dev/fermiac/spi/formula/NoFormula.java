package dev.fermiac.spi.formula;

/** Says that no one formula holds for all values. It is made once, since columns meet it often. */
public final class NoFormula extends UnsupportedOperationException {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // it has no stack trace
  public static final NoFormula INSTANCE = new NoFormula();

  private NoFormula() {
    super("no one formula holds");
  }

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
