package dev.fermiac.spi.text;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Suggests the name that a user probably meant. */
public final class Spelling {
  private static final int MOST_LISTED = 12;

  private Spelling() {}

  /** Returns a sentence that offers the nearest name, or lists the choices if none is near. */
  public static String suggestion(String wrong, Collection<String> known) {
    String nearest = null;
    int least = Math.max(2, wrong.length() / 2) + 1;
    for (String name : known) {
      int distance = distance(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
      if (distance < least && distance < Math.max(wrong.length(), name.length())) {
        nearest = name;
        least = distance;
      }
    }
    if (nearest != null) {
      return "Did you mean " + nearest + "?";
    }
    return known.isEmpty() ? "There is no other." : "There are: " + list(known) + ".";
  }

  /** Lists names with commas, cut short if there are many. */
  public static String list(Collection<String> names) {
    String first = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return names.size() > MOST_LISTED
        ? first + " and " + (names.size() - MOST_LISTED) + " more"
        : first;
  }

  /** Levenshtein's edit distance. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
