package dev.fermiac.internal.particle;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells a body's null or bad index as the fault in the data that it is. Hot code gives no message.
 */
final class Mishaps {
  private static final Pattern FIELD = Pattern.compile("because \"this\\.([^\"]+)\" is null");
  private static final Pattern BOUNDS =
      Pattern.compile("Index (-?\\d+) out of bounds for length (\\d+)");

  private Mishaps() {}

  static String describe(RuntimeException e) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof NullPointerException) {
      Matcher field = FIELD.matcher(message);
      if (field.find()) {
        return "the field " + field.group(1).replaceAll("\\[[^]]*]", "[...]") + " is null";
      }
      if (e.getMessage() == null) {
        return "a value that it reads is null. Check the model's fields";
      }
    }
    if (e instanceof ArrayIndexOutOfBoundsException) {
      Matcher bounds = BOUNDS.matcher(message);
      return (bounds.matches()
              ? "index "
                  + bounds.group(1)
                  + " is out of bounds for an array whose length is "
                  + bounds.group(2)
              : "an index is out of bounds")
          + ". Check the lengths of the data, and any indices in them";
    }
    return e.toString();
  }
}
