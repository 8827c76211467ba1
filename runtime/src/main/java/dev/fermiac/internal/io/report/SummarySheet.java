package dev.fermiac.internal.io.report;

import dev.fermiac.diagnostics.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * A posterior's summary, ready to print.
 *
 * @param states rows of a name, a state, its probability and the error, with no name after the
 *     first state
 * @param numbers rows under the header
 */
public record SummarySheet(
    String title,
    List<Warning> warnings,
    List<String> facts,
    List<List<String>> states,
    List<String> header,
    List<List<String>> numbers,
    List<String> remarks) {
  static final List<String> STATE_HEADER =
      List.of("variable", "state", "probability", "std. error");

  public String text() {
    StringJoiner text = new StringJoiner("\n").add(title);
    warnings.forEach(warning -> text.add("WARNING " + warning));
    facts.forEach(text::add);
    append(text, STATE_HEADER, states, 2);
    append(text, header, numbers, 1);
    remarks.forEach(text::add);
    return text.toString();
  }

  private static void append(
      StringJoiner text, List<String> header, List<List<String>> body, int leftAligned) {
    if (body.isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>(body);
    rows.add(0, header);
    int[] widths = new int[header.size()];
    Arrays.setAll(
        widths, k -> rows.stream().mapToInt(row -> row.get(k).length()).max().orElseThrow());
    text.add("");
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int k = 0; k < widths.length; k++) {
        String gap = " ".repeat(widths[k] - row.get(k).length());
        line.add(k < leftAligned ? row.get(k) + gap : gap + row.get(k));
      }
      text.add(line.toString());
    }
  }
}
