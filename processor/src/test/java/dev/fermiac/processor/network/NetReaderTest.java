package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.processor.network.Reading.NET;
import static dev.fermiac.processor.network.Reading.assertReadsAsSample;
import static dev.fermiac.processor.network.Reading.assertRefused;
import static dev.fermiac.processor.network.Reading.assertTable;
import static dev.fermiac.processor.network.Reading.read;
import static dev.fermiac.processor.network.Reading.states;

import java.util.List;
import org.junit.jupiter.api.Test;

final class NetReaderTest {
  @Test
  void readsEachWritersLayout() throws Exception {
    assertReadsAsSample(NET);
    assertReadsAsSample(
        """
    % potentials first, flat data and bare states
    POTENTIAL(B|A){ experience = (1 2); Data = (0.5 0.25 0.25 0.125 0.125 0.75); }
    discrete node A{ label = "50% \\"a\\"; }"; states = (yes no ); weight = None; }
    Node B { states = ("lo", "mid", "hi") }
    potential (A |){ model_nodes = (); model_data = ( ); data = (0.25 0.75); }
    """);
    assertReadsAsSample(
        NET.replace("net { node_size = (80 40); }", "class C { inputs = ();") + "}");
  }

  @Test
  void keepsStatesAsSpelled() throws Exception {
    assertThat(states(NET.replace("yes", "50% (a, b)"), 0)).contains("50% (a, b)");
    assertThat(states(NET.replace("\"yes\" \"no\"", "(0;1[ >=1 "), 0))
        .containsExactly("(0;1[", ">=1");
  }

  @Test
  void namesStatesWithoutLabels() throws Exception {
    assertThat(statesOf("subtype = boolean;")).containsExactly("false", "true").inOrder();
    assertThat(statesOf("states = (\"\" \"\");")).containsExactly("0", "1").inOrder();
    assertThat(statesOf("states = (\"\" \"\"); subtype = number; state_values = (2 4.5);"))
        .containsExactly("2", "4.5")
        .inOrder();
    assertThat(statesOf("state_values = (-infinity 0 10); subtype = interval;"))
        .containsExactly("-infinity - 0", "0 - 10")
        .inOrder();
    assertThat(statesOf("states = (\"a\" \"b\"); subtype = interval; state_values = (0 1 2);"))
        .containsExactly("a", "b")
        .inOrder();
  }

  private static List<String> statesOf(String attributes) throws Exception {
    return states(NET.replace("states = (\"yes\" \"no\");", attributes), 0);
  }

  @Test
  void dividesCountsButNotMistypedProbabilities() throws Exception {
    assertTable(read(NET.replace("(0.25 0.75)", "(1 1)")), 0, 0.5, 0.5);
    assertTable(read(NET.replace("(0.25 0.75)", "(0.5 1.5)")), 0, 0.25, 0.75);
    assertRefused(NET.replace("(0.25 0.75)", "(0.25 0.57)"), 4, "add up to 0.82");
    assertRefused(NET.replace("(0.25 0.75)", "(0 0)"), 4, "add up to 0,");
    assertRefused(NET.replace("(0.25 0.75)", "(1e308 1e308)"), 4, "too large");
  }

  @Test
  void takesAPotentialWithoutDataAsUniform() throws Exception {
    NetworkFile network = read(NET.replace("data = (0.25 0.75);", ""));
    assertTable(network, 0, 0.5, 0.5);
    assertThat(network.note().orElseThrow()).contains("uniform");
    assertRefused(NET.replace("data = (0.25", "date = (0.25"), 4, "expected 'data'");
    assertRefused(
        NET.replace("data = (0.25", "label = \"\" data = (0.25"), 4, "does not end with ';'");
  }

  @Test
  void readsAFormulaOnlyThroughItsSavedTable() throws Exception {
    String formula = "model_data = (if (1 == 1, 0, 1));";
    assertThat(read(NET.replace("(A) {", "(A) {" + formula)).note().orElseThrow())
        .contains("formula");
    assertRefused(NET.replace("data = (0.25 0.75);", formula), 4, "only a formula");
    assertRefused(NET.replace("(0.25 0.75);", "(1 1);" + formula), 4, "add up to 2");
  }

  @Test
  void refusesOtherKindsOfNode() throws Exception {
    assertRefused(NET.replace("node B", "continuous node B"), 3, "'B' is a continuous node");
    assertRefused(NET.replace("node B", "discrete decision B"), 3, "influence diagram");
    assertRefused(NET.replace("node B", "utility B"), 3, "influence diagram");
    assertRefused(NET.replace("node B", "instance B : C ()"), 3, "not supported");
    assertRefused("net N { HEADER = { ID = N; }; }", 1, ".dsl");
  }

  @Test
  void refusesMalformedBlocks() throws Exception {
    assertRefused(
        NET.replace("0.25)", ")").replace("(0.125", "(3 0.125"), 6, "this row has 2 numbers");
    assertRefused(NET.replace("B | A", "B A"), 5, "for one node");
    assertRefused(NET.replace("0.75));", "0.75);"), 6, "parentheses");
    assertRefused(NET.replace("(A) {", "(A) { data = (1 0);"), 4, "second 'data'");
    assertRefused(NET.replace("node B {", "node B { subtype = boolean;"), 3, "lists 3 states");
    assertRefused(NET.replace("node B {", "node B { subtype = odd;"), 3, "subtype 'odd'");
    assertRefused(NET.replace("(80", "(".repeat(100_000)), 1, "nesting");
  }
}
