package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.processor.network.Reading.BIF;
import static dev.fermiac.processor.network.Reading.UAI;
import static dev.fermiac.processor.network.Reading.assertRefused;
import static dev.fermiac.processor.network.Reading.assertTable;
import static dev.fermiac.processor.network.Reading.read;

import org.junit.jupiter.api.Test;

final class UaiReaderTest {
  @Test
  void numbersNodesAndStates() throws Exception {
    NetworkFile network = read("# comment\n" + UAI.replace("BAYES", "bayes"));
    assertThat(network.tables()).isEqualTo(read(BIF).tables());
    assertThat(network.nodes().get(1).name()).isEqualTo("1");
    assertThat(network.nodes().get(1).states()).containsExactly("0", "1", "2").inOrder();
  }

  @Test
  void leavesMarkovFactorsAsTheyAre() throws Exception {
    NetworkFile network = read("MARKOV 3 2 2 2 2 2 1 0 0 4 0 2 30 4 1 5");
    assertThat(network.directed()).isFalse();
    assertThat(network.tables().get(0).scope().asList()).containsExactly(1, 0).inOrder();
    assertTable(network, 0, 0, 2, 30, 4);
    assertTable(network, 1, 5);
  }

  @Test
  void refusesCountsThatDoNotFit() throws Exception {
    assertRefused(UAI.replace("2 0 1", "2 0 2"), 6, "no node 2");
    assertRefused(UAI.replace("6 0.5", "5 0.5"), 8, "said to have 5 numbers");
    assertRefused(UAI.replace("2 3", "2 2.5"), 3, "number of states");
    assertRefused(UAI.replace("2 3", "2 0"), 3, "no states");
    assertRefused(UAI + "1", 10, "end of the file");
    assertRefused("BAYES 1 2 1 0 1 1", 1, "at least one node");
    assertRefused("MARKOV 1 2 1 1 0\n2 0 0", 2, "all zeros");
  }

  @Test
  void checksSizesBeforeAllocating() throws Exception {
    assertRefused("MARKOV 99999999999", 1, "limit of 100,000 nodes");
    assertRefused("MARKOV 1 2000000000", 1, "limit of 1,000,000 states");
    assertRefused("MARKOV 1 2 2000000000", 1, "limit of 500,000 tables");
    assertRefused("MARKOV 1 2 1 2000000000", 1, "nodes in one table");
    assertRefused("MARKOV 4 65536 65536 65536 65536 1\n4 0 1 2 3 0", 2, "limit of 10,000,000");
  }
}
