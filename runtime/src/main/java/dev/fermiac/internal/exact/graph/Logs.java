package dev.fermiac.internal.exact.graph;

/** Logarithms and exponentials that are quick on the zeros and ones that tables are full of. */
final class Logs {
  private Logs() {}

  static double exp(double x) {
    return x == Double.NEGATIVE_INFINITY ? 0 : x == 0 ? 1 : Math.exp(x);
  }

  static double log(double x) {
    return x == 0 ? Double.NEGATIVE_INFINITY : x == 1 ? 0 : Math.log(x);
  }

  /** Returns the greatest of {@code count} values that lie {@code stride} apart. */
  static double max(double[] values, int start, int stride, int count) {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double value = values[start + i * stride];
      most = value > most ? value : most;
    }
    return most;
  }

  /** Returns the log of the sum of the exponentials of such values. */
  static double sum(double[] logs, int start, int stride, int count) {
    double most = max(logs, start, stride, count);
    if (most == Double.NEGATIVE_INFINITY) {
      return most;
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += exp(logs[start + i * stride] - most);
    }
    return most + log(sum);
  }

  /** As {@link #sum}, and turns the logs into probabilities: all zero if the sum is. */
  static double normalize(double[] logs, int start, int stride, int count) {
    double most = max(logs, start, stride, count);
    double shift = most == Double.NEGATIVE_INFINITY ? 0 : most;
    double sum = 0;
    for (int i = 0, at = start; i < count; i++, at += stride) {
      logs[at] = exp(logs[at] - shift);
      sum += logs[at];
    }
    double scale = sum == 0 ? 0 : 1 / sum;
    for (int i = 0, at = start; i < count; i++, at += stride) {
      logs[at] *= scale;
    }
    return shift + log(sum);
  }
}
