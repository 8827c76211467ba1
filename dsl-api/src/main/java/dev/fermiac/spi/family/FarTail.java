package dev.fermiac.spi.family;

/**
 * Measures a truncation so far out that its probability underflows, by integrating the density as a
 * multiple of that at the nearer end. A chain that probes a parent comes here often.
 */
final class FarTail {
  /** Beyond this, differences of log densities have under seven digits left. */
  static final double LEAST_LOG_DENSITY = -1e9;

  private static final double NEGLIGIBLE = -45;
  private static final int MOST_PANELS = 5000;

  // Half of the eight-point Gauss-Legendre rule, which is exact to rounding over a fall of e^2.
  private static final double[] NODES = {
    0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
  };
  private static final double[] WEIGHTS = {
    0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763
  };

  private FarTail() {}

  /** Returns the area from the nearer end to a point further out, or NaN if it cannot be found. */
  static double area(Law law, double near, double far) {
    double top = law.wholeLogDensity(near);
    double width = Math.copySign(1e-3 * Math.abs(near) + 1e-9, far - near);
    double from = near;
    double level = 0;
    double area = 0;
    for (int panel = 0; from != far && level > NEGLIGIBLE; panel++) {
      double to = Math.abs(far - from) <= Math.abs(width) ? far : from + width;
      double next = law.wholeLogDensity(to) - top;
      if (to == from || panel == MOST_PANELS) {
        return Double.NaN;
      }
      if (!(level - next <= 2)) {
        width /= 2;
        continue;
      }
      double half = (to - from) / 2;
      for (int k = 0; k < NODES.length; k++) {
        area +=
            Math.abs(half)
                * WEIGHTS[k]
                * (Math.exp(law.wholeLogDensity(from + half * (1 - NODES[k])) - top)
                    + Math.exp(law.wholeLogDensity(from + half * (1 + NODES[k])) - top));
      }
      width *= level - next < 1 ? 2 : 1;
      from = to;
      level = next;
    }
    return area;
  }

  /** Returns where the area reaches a target. It is concave, so Newton's steps never overshoot. */
  static double reach(Law law, double near, double far, double target) {
    double top = law.wholeLogDensity(near);
    double x = near;
    double rest = target;
    for (int step = 0; step < 100 && rest > 1e-14 * target; step++) {
      x += Math.copySign(rest * Math.exp(top - law.wholeLogDensity(x)), far - near);
      x = far > near ? Math.min(x, far) : Math.max(x, far);
      rest = target - area(law, near, x);
    }
    return x;
  }
}
