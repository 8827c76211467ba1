package dev.fermiac.processor.analyze;

/**
 * How a value depends on one variable x. Each form also allows that it does not depend on x at all,
 * as in the other arm of a condition, and a form is claimed only where it is proved.
 */
record Form(Kind kind, double power) {
  enum Kind {
    /** x itself. */
    IDENTITY,
    /** c x to the power. */
    POWER,
    /** a + b x. */
    AFFINE,
    OTHER
  }

  static final Form IDENTITY = new Form(Kind.IDENTITY, 1);
  static final Form AFFINE = new Form(Kind.AFFINE, 1);
  static final Form OTHER = new Form(Kind.OTHER, Double.NaN);

  boolean affine() {
    return power == 1;
  }

  boolean isPower(double wanted) {
    return kind != Kind.AFFINE && power == wanted;
  }

  /** Returns the form of a value that may be either. */
  Form or(Form other) {
    return power != other.power ? OTHER : kind.compareTo(other.kind) > 0 ? this : other;
  }

  /** Returns the form after multiplying by something free of x. */
  Form scaled() {
    return kind == Kind.IDENTITY ? new Form(Kind.POWER, 1) : this;
  }

  /** Returns the form after adding something affine in x. */
  Form shifted() {
    return affine() ? AFFINE : OTHER;
  }

  Form raised(double exponent) {
    // An even power loses the sign, which a later root would seem to give back.
    return (kind == Kind.IDENTITY || kind == Kind.POWER) && exponent % 2 != 0
        ? new Form(Kind.POWER, power * exponent)
        : OTHER;
  }
}
