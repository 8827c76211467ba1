package dev.fermiac.spi.family;

/** The interval to which a {@link Law} is restricted, and the mass of its family there. */
final class Truncation {
  /** With less mass than this, drawing until a value falls inside is slower than inverting. */
  private static final double MASS_FOR_RETRYING = 0.2;

  /** A difference of two tails that is a smaller part of them has under four digits left. */
  private static final double LEAST_RELATIVE_MASS = 1e-12;

  private double lo;
  private double hi;

  // The interval is measured from the nearer tail, where probabilities keep their digits.
  private boolean fromUpperTail;
  private double tailAtLo;
  private double mass;

  /** In a {@link FarTail}, the log density at the nearer end, of which the mass is a multiple. */
  private double logUnit;

  private boolean far;
  private boolean retrying;

  void setTo(Truncation other) {
    lo = other.lo;
    hi = other.hi;
    fromUpperTail = other.fromUpperTail;
    tailAtLo = other.tailAtLo;
    mass = other.mass;
    logUnit = other.logUnit;
    far = other.far;
    retrying = other.retrying;
  }

  /** Becomes the part of [from, to] within a law's bounds, or throws and stays as it was. */
  void measure(Law law, double from, double to) {
    double least = Math.max(from, law.lower());
    double greatest = Math.min(to, law.upper());
    double below = law.wholeTail(least, false);
    boolean upperTail = below > 0.5;
    double atLo = upperTail ? law.wholeTail(least, true) : below;
    double atHi = law.wholeTail(greatest, upperTail);
    double between = Math.abs(atHi - atLo);
    // A user's family has only 1 - cdf for an upper tail, which is rounded as 1 is.
    double operand = upperTail && law.family instanceof CustomFamily ? 1 : Math.max(atLo, atHi);
    boolean underflows =
        LEAST_RELATIVE_MASS * operand < Double.MIN_NORMAL && between < Double.MIN_NORMAL;
    double unit = 0;
    if (underflows && !(law.family instanceof CustomFamily)) {
      double near = upperTail ? least : greatest;
      unit = law.wholeLogDensity(near);
      between =
          unit > FarTail.LEAST_LOG_DENSITY
              ? FarTail.area(law, near, upperTail ? greatest : least)
              : 0;
      if (!(between > 0)) {
        throw new SaturationException(nothingBetween(law, from, to));
      }
    } else if (!(between >= Math.max(Double.MIN_NORMAL, LEAST_RELATIVE_MASS * operand))) {
      throw new IllegalArgumentException(nothingBetween(law, from, to));
    }

    far = underflows;
    logUnit = unit;
    lo = least;
    hi = greatest;
    fromUpperTail = upperTail;
    tailAtLo = atLo;
    mass = between;
    retrying =
        !far
            && mass >= MASS_FOR_RETRYING
            && !(law.family instanceof CustomFamily)
            && sortsDraws(law, lo)
            && sortsDraws(law, hi);
  }

  /** Returns whether a draw stays on its own side of a bound when it is moved off an end. */
  private static boolean sortsDraws(Law law, double bound) {
    double least = law.family.lower(law);
    double greatest = law.family.upper(law);
    return bound == least
        || bound == greatest
        || (bound > law.family.interior(least) && bound < law.family.interior(greatest));
  }

  static String nothingBetween(Law law, double from, double to) {
    return law
        + " has no measurable probability between "
        + Range.show(from)
        + " and "
        + Range.show(to);
  }

  double lo() {
    return lo;
  }

  double hi() {
    return hi;
  }

  /** Takes a log density from before truncation to after it. */
  double renormalized(double logDensity) {
    return logDensity - logUnit - Math.log(mass);
  }

  double cdf(Law law, double x) {
    if (x <= lo || x >= hi) {
      return x <= lo ? 0 : 1;
    }
    if (far) {
      double share = Math.min(1, FarTail.area(law, fromUpperTail ? lo : hi, x) / mass);
      return fromUpperTail ? share : 1 - share;
    }
    return Math.min(1, Math.abs(law.wholeTail(x, fromUpperTail) - tailAtLo) / mass);
  }

  double quantile(Law law, double p) {
    if (far) {
      return fromUpperTail
          ? FarTail.reach(law, lo, hi, p * mass)
          : FarTail.reach(law, hi, lo, (1 - p) * mass);
    }
    double x =
        fromUpperTail
            ? law.family.inverseSurvival(law, Math.max(Double.MIN_VALUE, tailAtLo - p * mass))
            : law.family.quantile(law, Math.min(Math.nextDown(1.0), tailAtLo + p * mass));
    return Math.max(lo, Math.min(hi, x));
  }

  double draw(Law law, Rng rng) {
    if (!retrying) {
      return Math.max(lo, Math.min(hi, law.family.interior(quantile(law, rng.uniform()))));
    }
    double x = law.family.draw(law, rng);
    while (x < lo || x > hi) {
      x = law.family.draw(law, rng);
    }
    return x;
  }
}
