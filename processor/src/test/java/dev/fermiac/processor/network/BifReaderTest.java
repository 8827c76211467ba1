package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.processor.network.Reading.BIF;
import static dev.fermiac.processor.network.Reading.assertReadsAsSample;
import static dev.fermiac.processor.network.Reading.assertRefused;
import static dev.fermiac.processor.network.Reading.assertTable;
import static dev.fermiac.processor.network.Reading.read;
import static dev.fermiac.processor.network.Reading.states;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class BifReaderTest {
  @Test
  void putsTheChildLast() throws Exception {
    NetworkFile network = read(BIF);
    assertThat(network.directed()).isTrue();
    assertThat(network.note()).isEmpty();
    assertThat(network.nodes().get(1).states()).containsExactly("lo", "mid", "hi").inOrder();
    assertThat(network.tables().get(1).scope().asList()).containsExactly(0, 1).inOrder();
    assertTable(network, 1, 0.5, 0.25, 0.25, 0.125, 0.125, 0.75);
  }

  @Test
  void readsJavaBayesTablesChildFirst() throws Exception {
    assertReadsAsSample(
        """
    NETWORK "n" { property "a; b }"; property url http://example.org/5"; }
    Variable "A" { TYPE Discrete[2] { "yes" "no" }; property position = (1, 2); }
    variable B { type discrete { lo mid hi// last
    }; }
    probability ( "A" ) { table .25 /* or
      so */ 7.5E-1; }
    probability ( "B" "A" ) { property x {y}; table 0.5 0.125 0.25 0.125 0.25 0.75; }
    """);
  }

  @Test
  void takesDeclarationsAndRowsInAnyOrder() throws Exception {
    assertReadsAsSample(
        """
    probability (B | A) { (no) 0.125 0.125 0.75; default 0.5 0.25 0.25; }
    variable A { type discrete[2] {yes, no}; }
    probability (A) { default 0.25 0.75; }
    variable B { type discrete[3] {lo, mid, hi}; }
    """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ">=7.5",
        "Asy/Patch",
        "12+",
        "very low",
        "no way",
        "(0,5]",
        "[0.5, 1)",
        "(0_5]",
        "[0;1[",
        "a(b) c",
        "table",
        "default",
        "property",
        "NO",
        "50%",
        "#1",
        "a|b",
        "it's",
        "5\"",
        "1) x",
        "größer"
      })
  void keepsUnquotedStates(String state) throws Exception {
    NetworkFile network = read(BIF.replace("yes", state));
    assertThat(network.nodes().get(0).states()).containsExactly(state, "no").inOrder();
    assertThat(network.tables()).isEqualTo(read(BIF).tables());
  }

  @ParameterizedTest
  @ValueSource(strings = {"b", "variable", "property", "light-on", "my node", "B 2", "f(x)"})
  void keepsUnquotedNodes(String node) throws Exception {
    assertThat(read(BIF.replace("A", node)).nodes().get(0).name()).isEqualTo(node);
  }

  @Test
  void keepsWhatIsInsideQuotes() throws Exception {
    assertThat(states(BIF.replace("yes", "\"a, {b}; // \\\"c\\\"\""), 0))
        .contains("a, {b}; // \"c\"");
  }

  @Test
  void readsALongListWithoutCommas() throws Exception {
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < 500; i++) {
      names.append(" s").append(i);
    }
    String text = "variable A { type discrete[500] {%s}; } probability (A) { table %s; }";
    assertThat(states(text.formatted(names, "0.002 ".repeat(500)), 0)).hasSize(500);
  }

  @Test
  void refusesBadRows() throws Exception {
    assertRefused(
        BIF.replace("(no)", "(yes)"), 7, "'B' given 'A' = 'yes' were already given on line 6");
    assertRefused(BIF.replace("(no)", "//"), 5, "'B' given 'A' = 'no' are missing");
    assertRefused(BIF.replace("(no)", "(No)"), 7, "not a state of 'A'; did you mean 'no'?");
    assertRefused(BIF.replace("(no)", "(no, no)"), 7, "one state for each parent");
    assertRefused(BIF.replace("0.125, 0.125", "0.25"), 7, "2 numbers, but 'B' has 3 states");
    assertRefused(BIF.replace("0.25;", "0.25"), 7, "';' is missing");
    assertRefused(BIF.replace("0.25, 0.75", "1"), 4, "has 1 numbers but needs 2");
    assertRefused(
        BIF.replace("(yes)", "default").replace("(no)", "default"), 7, "second 'default'");
    assertRefused(BIF.replace("table", "table 1 0; table"), 4, "second 'table'");
  }

  @Test
  void refusesBadDeclarations() throws Exception {
    assertRefused(BIF.replace("[ 3 ]", "[ 4 ]"), 3, "declared with 4 states but lists 3");
    assertRefused(BIF.replace("discrete [ 3 ]", "continuous"), 3, "'B' is a continuous node");
    assertRefused(BIF.replace("discrete [ 3 ]", "decision"), 3, "influence diagram");
    assertRefused(BIF.replace("(no)", "property x\n(no)"), 7, "does not end with ';'");
    assertRefused(BIF.replace("(no)", "property function max; (no)"), 7, "not supported");
    assertRefused(BIF.replace("mid", "\"mid"), 3, "quote");
    assertRefused(BIF.replace("0.75; }", "0.75;"), 5, "'}' to close the block at line 4");
    assertRefused(BIF + "/* open", 9, "comment");
    assertRefused(BIF + BIF, 9, "second network");
  }
}
