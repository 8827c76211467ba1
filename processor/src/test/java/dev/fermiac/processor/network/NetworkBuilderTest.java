package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.processor.network.Reading.BIF;
import static dev.fermiac.processor.network.Reading.NET;
import static dev.fermiac.processor.network.Reading.SAMPLES;
import static dev.fermiac.processor.network.Reading.XDSL;
import static dev.fermiac.processor.network.Reading.XMLBIF;
import static dev.fermiac.processor.network.Reading.assertRefused;
import static dev.fermiac.processor.network.Reading.read;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class NetworkBuilderTest {
  private static String root(String row) {
    int width = row.split(" ", -1).length;
    return "BAYES 1 " + width + " 1 1 0 " + width + "\n" + row;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.33 0.33 0.33",
        "0.66 0.33 0",
        "0.17 0.17 0.17 0.17 0.17 0.17",
        "0.333 0.333 0.33",
        "0.49991 0.5"
      })
  void mendsRounding(String row) throws Exception {
    NetworkFile network = read(root(row));
    assertThat(network.tables().get(0).values().stream().sum()).isWithin(1e-15).of(1);
    assertThat(network.note().orElseThrow()).contains("rounding");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5 0.4",
        "0.3 0.3 0.3",
        "0.5 0.48",
        "0.1234 0.8666",
        "0.5 0.47 0 0 0 0 0 0",
        "0 0",
        "10 90"
      })
  void refusesOtherSums(String row) {
    assertRefused(root(row), 2, "not 1");
  }

  @Test
  void givesAtMostOneNote() throws Exception {
    assertThat(read(root("0.333333 0.333333 0.333333")).note()).isEmpty();
    assertThat(read(BIF.replace("0.75", "0.749")).note())
        .hasValue("rows that miss 1 by rounding were divided by their sums (line 4 and 1 more)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-0.25", "NaN", "Infinity", "1e999", "0.25f", "0x1p-2", ".", "1e", "0.2.5"})
  void refusesBadNumbers(String number) {
    assertRefused(BIF.replace("table 0.25", "table " + number), 4, "'" + number + "'");
  }

  @Test
  void parsesNumbersAsJavaDoes() throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < 5_000; i++) {
      String text = String.format(Locale.ROOT, "%." + i % 20 + "f", 20 * random.nextDouble());
      assertThat(Decimal.parse(text, 0, text.length())).isEqualTo(Double.parseDouble(text));
    }
  }

  @Test
  void refusesMissingAndRepeatedParts() throws Exception {
    assertRefused(BIF.replace("variable B", "variable A"), 3, "'A' is declared twice");
    assertRefused(BIF.replace("mid", "lo"), 3, "'lo' is declared twice as a state of 'B'");
    assertRefused(BIF.replace("mid", "\"\""), 3, "has no name");
    assertRefused(BIF.replace("probability ( A )", "//"), 2, "'A' has no table");
    assertRefused(BIF + "probability (A) {}", 9, "already has a table, on line 4");
    assertRefused(BIF.replace("| A", "| C"), 5, "'C' is not a node");
    assertRefused(BIF.replace("| A", "| A, A"), 5, "listed twice");
    assertRefused("network n {}", 1, "no nodes");
  }

  @Test
  void printsACycle() throws Exception {
    assertRefused(BIF.replace("| A", "| B"), 5, "'B' -> 'B'");
    assertRefused(chain(3).replace("(n0)", "(n0 | n2)"), 3, "'n2' -> 'n0' -> 'n1' -> 'n2'");
  }

  @Test
  void readsALongChain() throws Exception {
    assertThat(read(chain(20_000)).nodes()).hasSize(20_000);
  }

  /** Children come first, so that a search along parents goes the whole length. */
  private static String chain(int length) {
    StringBuilder text = new StringBuilder();
    for (int i = length - 1; i >= 0; i--) {
      text.append("variable n" + i + " { type discrete[2] {a, b}; } probability (n" + i);
      text.append(i == 0 ? "" : " | n" + (i - 1)).append(") { default 0.5 0.5; }\n");
    }
    return text.toString();
  }

  @Test
  void refusesEveryTruncation() throws Exception {
    for (String sample : List.of(BIF, NET, XMLBIF, XDSL)) {
      for (int end = 0; end < sample.strip().length(); end++) {
        String start = sample.substring(0, end);
        assertThrows(NetworkFormatException.class, () -> read(start), start);
      }
    }
  }

  @Test
  void meetsDamageOnlyWithLocatedErrors() throws Exception {
    Random random = new Random(1);
    String marks = "{}()[]<>|,;=\"\\/*%#&!-.e09 \n";
    for (int i = 0; i < 3_000; i++) {
      StringBuilder text = new StringBuilder(SAMPLES.get(i % SAMPLES.size()));
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(4), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
      try {
        read(text.toString());
      } catch (NetworkFormatException e) {
        assertThat(e).hasMessageThat().matches("f:[1-9]\\d*: .+");
      }
    }
  }
}
