package dev.fermiac.internal.model;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.spi.family.SaturationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words the failures of a model's code. */
public final class ModelErrors {
  private static final Pattern FIELD = Pattern.compile("because \"this\\.([^\"]+)\" is null");
  private static final Pattern BOUNDS =
      Pattern.compile("Index (-?\\d+) out of bounds for length (\\d+)");

  private ModelErrors() {}

  /** Returns the error for a failure in the element with this name. */
  public static InferenceException in(String name, RuntimeException e) {
    return new InferenceException(name + ": " + reason(e), e);
  }

  /** Returns our own messages as they are, and others with their exception's name. */
  public static String reason(RuntimeException e) {
    boolean ours =
        e.getClass() == IllegalArgumentException.class
            || e instanceof SaturationException
            || e instanceof UnsupportedOperationException;
    return ours && e.getMessage() != null ? e.getMessage() : describe(e);
  }

  /** Tells a null or a bad index as the fault in the data that it is. Hot code gives no message. */
  private static String describe(RuntimeException e) {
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
