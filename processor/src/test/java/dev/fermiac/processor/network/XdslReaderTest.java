package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.processor.network.Reading.XDSL;
import static dev.fermiac.processor.network.Reading.assertReadsAsSample;
import static dev.fermiac.processor.network.Reading.assertRefused;
import static dev.fermiac.processor.network.Reading.assertTable;
import static dev.fermiac.processor.network.Reading.read;

import org.junit.jupiter.api.Test;

final class XdslReaderTest {
  private static final String NOISY =
      withNode(
          """
    <noisymax id="C"><state id="on"/><state id="off"/><parents>A B</parents>
    <strengths>1 0 2 0 1</strengths>
    <parameters>0.5 0.5 0 1 0.2 0.8 0.1 0.9 0 1 1e-20 1</parameters></noisymax>
    """);

  private static String withNode(String node) {
    return XDSL.replace("</nodes>", node + "</nodes>");
  }

  @Test
  void readsNodesInsideSubmodels() throws Exception {
    assertReadsAsSample(XDSL);
    assertReadsAsSample(
        XDSL.replace("<cpt id=\"B\"", "<submodel id=\"S\"><name>S</name><cpt id=\"B\"")
            .replace("</nodes>", "</submodel></nodes>"));
    assertReadsAsSample(
        XDSL.replace(
            "</smile>", "<extensions><submodel><node id=\"B\"/></submodel></extensions></smile>"));
  }

  @Test
  void readsDeterministicNodes() throws Exception {
    String text =
        withNode(
            """
    <deterministic id="C"><state id="x"/><state id="y"/><parents>B</parents>
    <resultingstates>y y x</resultingstates></deterministic>
    """);
    assertTable(read(text), 2, 0, 1, 0, 1, 1, 0);
    assertRefused(text.replace("y y x", "y y"), 7, "2 resulting states but needs 3");
    assertRefused(text.replace("y y x", "y y z"), 7, "'z' is not a state of 'C'");
  }

  @Test
  void expandsNoisyMaxByItsStrengths() throws Exception {
    NetworkFile network = read(NOISY);
    assertTable(network, 2, 0.1, 0.9, 0, 1, 0.2, 0.8, 0.55, 0.45, 0.5, 0.5, 0.6, 0.4);
    assertThat(network.tables().get(2).values().get(2)).isEqualTo(1e-20);
  }

  @Test
  void refusesBadNoisyMax() throws Exception {
    assertRefused(NOISY.replace("2 0 1<", "2 0 0<"), 7, "each of 0 to 2 once");
    assertRefused(NOISY.replace("2 0 1<", "2 0 1 0<"), 7, "only one strength");
    assertRefused(NOISY.replace("1e-20 1", ""), 8, "too few parameters");
    assertRefused(NOISY.replace("1e-20 1", "0 1 0"), 8, "no more parameters");
    assertRefused(NOISY.replace("0.2 0.8", "0.2 0.9"), 8, "add up to 1.1");
  }

  @Test
  void refusesOtherKindsOfNode() throws Exception {
    assertRefused(withNode("<decision id=\"C\"/>"), 6, "influence diagram");
    assertRefused(withNode("<equation id=\"C\"/>"), 6, "continuous");
    assertRefused(withNode("<noisyadder id=\"C\"/>"), 6, "not supported");
    assertRefused(XDSL.replace("</smile>", "<dynamic/></smile>"), 6, "dynamic");
  }
}
