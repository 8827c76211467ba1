package dev.fermiac.internal.io.report;

import java.util.Locale;

/** Makes text safe and short for a page. */
final class Html {
  private static final int LONGEST_NAME = 60;

  private Html() {}

  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  static String shortened(String text) {
    return shortened(text, LONGEST_NAME);
  }

  /** Keeps the end too, where an index is. */
  static String shortened(String text, int longest) {
    return text.codePointCount(0, text.length()) <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest - 13))
            + "\u2026"
            + text.substring(text.offsetByCodePoints(text.length(), -12));
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency of applications
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
