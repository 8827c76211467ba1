package dev.fermiac.processor.network;

/** Parses plain decimal numbers, without Java's extras such as "NaN", "1f" and hexadecimal. */
final class Decimal {
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Decimal() {}

  /** Returns the nearest double, or NaN if the range is not a number. */
  static double parse(String text, int start, int end) {
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
        digits = 10 * digits + (c - '0');
        count++;
      } else if (c == '.' && point < 0) {
        point = count;
      } else {
        return general(text.substring(start, end));
      }
    }
    // Both operands are exact, so the one division rounds correctly (Clinger's fast path).
    return count == 0 ? Double.NaN : digits / POWERS[point < 0 ? 0 : count - point];
  }

  private static double general(String word) {
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if ((c < '0' || c > '9') && ".eE+-".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
