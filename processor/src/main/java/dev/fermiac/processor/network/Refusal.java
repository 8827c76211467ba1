package dev.fermiac.processor.network;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import java.util.regex.Pattern;

/** A fault at a line. The file's name is added in one place, on the way out. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 80;

  /** From the file, these would break a message's line or steer the terminal. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  private final int line;

  @FormatMethod
  Refusal(int line, String format, Object... arguments) {
    super(UNPRINTABLE.matcher(String.format(Locale.ROOT, format, arguments)).replaceAll(" "));
    this.line = line;
  }

  static Refusal influenceDiagram(int line, String node, String kind) {
    return new Refusal(
        line,
        "%s is a %s node, so this is an influence diagram; remove its decision and utility nodes"
            + " to get a Bayesian network",
        quote(node),
        kind);
  }

  static Refusal continuous(int line, String node) {
    return new Refusal(
        line, "%s is a continuous node; give it a list of states (discretize it)", quote(node));
  }

  /** Quotes text from the file so that the message stays short. */
  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown + "'";
  }

  int line() {
    return line;
  }
}
