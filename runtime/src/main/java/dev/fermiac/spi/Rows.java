package dev.fermiac.spi;

/**
 * A run of a normal variable's elements, from the site's own on, whose parameters a kernel writes.
 */
public interface Rows extends Site {
  /** Returns the index after the run's last. */
  int end();

  /** Returns a scalar argument in the same plate, at an index. */
  double value(int argument, int index);

  double[] means();

  double[] sds();

  /** Returns what to add to an index to find its place in those arrays. */
  int shift();
}
