package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** One small network in each format, and assertions on what is read. */
final class Reading {
  static final String BIF =
      """
      network n { }
      variable A { type discrete [ 2 ] { yes, no }; }
      variable B { type discrete [ 3 ] { lo, mid, hi }; }
      probability ( A ) { table 0.25, 0.75; }
      probability ( B | A ) {
        (yes) 0.5, 0.25, 0.25;
        (no) 0.125, 0.125, 0.75;
      }
      """;

  static final String NET =
      """
      net { node_size = (80 40); }
      node A { states = ("yes" "no"); }
      node B { states = ("lo" "mid" "hi"); }
      potential (A) { data = (0.25 0.75); }
      potential (B | A) {
        data = ((0.5 0.25 0.25)
          (0.125 0.125 0.75));
      }
      """;

  static final String XMLBIF =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <BIF VERSION="0.3"><NETWORK><NAME>n</NAME>
      <VARIABLE TYPE="nature"><NAME>A</NAME><OUTCOME>yes</OUTCOME><OUTCOME>no</OUTCOME></VARIABLE>
      <VARIABLE><NAME>B</NAME><OUTCOME>lo</OUTCOME><OUTCOME>mid</OUTCOME><OUTCOME>hi</OUTCOME>
      </VARIABLE><DEFINITION><FOR>A</FOR><TABLE>0.25 0.75</TABLE></DEFINITION>
      <DEFINITION><FOR>B</FOR><GIVEN>A</GIVEN><TABLE>0.5 0.25 0.25
      0.125 0.125 0.75</TABLE></DEFINITION>
      </NETWORK></BIF>
      """;

  static final String XDSL =
      """
      <?xml version="1.0" encoding="ISO-8859-1"?>
      <smile version="1.0" id="n"><nodes>
      <cpt id="A"><state id="yes"/><state id="no"/><probabilities>0.25 0.75</probabilities></cpt>
      <cpt id="B"><state id="lo"/><state id="mid"/><state id="hi"/><parents>A</parents>
      <probabilities>0.5 0.25 0.25 0.125 0.125 0.75</probabilities></cpt>
      </nodes></smile>
      """;

  static final String UAI =
      """
      BAYES
      2
      2 3
      2
      1 0
      2 0 1
      2 0.25 0.75
      6 0.5 0.25 0.25
      0.125 0.125 0.75
      """;

  static final List<String> SAMPLES = List.of(BIF, NET, XMLBIF, XDSL, UAI);

  private Reading() {}

  static NetworkFile read(byte[] bytes) throws IOException, NetworkFormatException {
    return NetworkReader.read("f", new ByteArrayInputStream(bytes));
  }

  static NetworkFile read(String text) throws IOException, NetworkFormatException {
    return read(text.getBytes(UTF_8));
  }

  static void assertReadsAsSample(String text) throws IOException, NetworkFormatException {
    assertThat(read(text)).isEqualTo(read(BIF));
  }

  static List<String> states(String text, int node) throws IOException, NetworkFormatException {
    return read(text).nodes().get(node).states();
  }

  static void assertTable(NetworkFile network, int table, double... values) {
    assertThat(network.tables().get(table).values().toArray())
        .usingTolerance(1e-15)
        .containsExactly(values)
        .inOrder();
  }

  static void assertRefused(String text, int line, String cause) {
    assertRefused(text.getBytes(UTF_8), line, cause);
  }

  static void assertRefused(byte[] bytes, int line, String cause) {
    String message = assertThrows(NetworkFormatException.class, () -> read(bytes)).getMessage();
    assertThat(message).contains(cause);
    assertThat(message).startsWith("f:" + line + ": ");
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }
}
