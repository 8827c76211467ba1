package dev.fermiac.internal.density.circuit;

/** A function of one or two numbers, with its partial derivatives. */
interface Operation {
  /** Returns the value, and writes the derivatives at one place. */
  double at(double a, double b, double[] byA, double[] byB, int place);

  /** Does the same for n entries of columns that are all distinct, and may change their padding. */
  default void column(double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = at(a[i], b[i], byA, byB, i);
    }
  }

  /** As {@link #column}, where only the sum of the values matters. */
  default void columnToSum(
      double[] a, double[] b, double[] out, double[] byA, double[] byB, int n) {
    column(a, b, out, byA, byB, n);
  }

  /** Returns whether the derivatives are all zero, and so are not written. */
  default boolean flat() {
    return false;
  }
}
