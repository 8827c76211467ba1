package dev.fermiac.internal.exact.graph;

/**
 * A non-negative function of finite variables. The arrays are shared, not copied.
 *
 * @param scope distinct variables, slowest first; may be empty
 * @param logValues each negative infinity or within 1e280 of zero, which is checked on loading
 * @param child the last variable of the scope if the table is its normalized conditional, else -1
 */
@SuppressWarnings("ArrayRecordComponent") // Tables are too large to copy or to box.
public record Factor(int[] scope, double[] logValues, int child) {
  /** No sum of such logs can overflow, and so pass for a zero or become NaN. */
  public static final double LARGEST_LOG = 1e280;

  public Factor {
    if (child != -1 && (scope.length == 0 || scope[scope.length - 1] != child)) {
      throw new IllegalArgumentException("child " + child + " must be the last of its scope");
    }
  }
}
