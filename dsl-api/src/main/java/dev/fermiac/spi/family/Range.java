package dev.fermiac.spi.family;

/** The values that a parameter may take. None holds NaN. */
public enum Range {
  NUMBER("a number", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
  FINITE("finite", -Double.MAX_VALUE, Double.MAX_VALUE),
  POSITIVE("positive", Double.MIN_VALUE, Double.MAX_VALUE),
  NON_NEGATIVE("zero or more", 0, Double.MAX_VALUE),
  PROBABILITY("between 0 and 1", 0, 1),
  POSITIVE_PROBABILITY("above 0 and at most 1", Double.MIN_VALUE, 1),
  OPEN_PROBABILITY("above 0 and below 1", Double.MIN_VALUE, Math.nextDown(1.0)),
  BELOW_INFINITY("below infinity", Double.NEGATIVE_INFINITY, Double.MAX_VALUE);

  private final String rule;
  private final double least;
  private final double greatest;

  Range(String rule, double least, double greatest) {
    this.rule = rule;
    this.least = least;
    this.greatest = greatest;
  }

  public double least() {
    return least;
  }

  public double greatest() {
    return greatest;
  }

  /** Throws unless the value is in this range, as in "Normal sd must be positive, was -16". */
  public void require(String owner, String parameter, double value) {
    if (!(value >= least && value <= greatest)) {
      String broken = value > greatest && greatest == Double.MAX_VALUE ? "finite" : rule;
      String message = owner + " " + parameter + " must be " + broken + ", was " + show(value);
      throw Double.isInfinite(value) || value == 0 || value == 1
          ? new SaturationException(message)
          : new IllegalArgumentException(message);
    }
  }

  /** Writes a number as a user would have, with no ".0". */
  public static String show(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
