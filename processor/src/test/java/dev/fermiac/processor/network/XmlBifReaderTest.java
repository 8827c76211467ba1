package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.processor.network.Reading.XMLBIF;
import static dev.fermiac.processor.network.Reading.assertReadsAsSample;
import static dev.fermiac.processor.network.Reading.assertRefused;
import static dev.fermiac.processor.network.Reading.states;
import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class XmlBifReaderTest {
  @Test
  void readsAnyCaseAndIgnoresLayout() throws Exception {
    assertReadsAsSample(XMLBIF);
    assertReadsAsSample("\n " + XMLBIF.replace("VARIABLE", "variable").replace(">A<", "> A\n<"));
    assertThat(states(XMLBIF.replace("yes", "&lt;5, <![CDATA[&]]>"), 0)).contains("<5, &");
  }

  @Test
  void readsTheOlderFormChildFirst() throws Exception {
    assertReadsAsSample(
        XMLBIF
            .replace("<?xml version", "<?XML VERSION")
            .replace("OUTCOME", "VALUE")
            .replace("DEFINITION", "PROBABILITY")
            .replace("0.5 0.25 0.25\n0.125 0.125", "0.5 0.125 0.25 0.125 0.25"));
  }

  @Test
  void locatesARowInsideATable() throws Exception {
    assertRefused(XMLBIF.replace("0.125 0.125", "<!--\n-->0.125 0.5"), 8, "add up to 1.375");
  }

  @Test
  void refusesWhatItCannotRead() throws Exception {
    assertRefused(XMLBIF.replace("nature", "Utility"), 3, "influence diagram");
    assertRefused(XMLBIF.replace("nature", "odd"), 3, "type 'odd'");
    assertRefused(XMLBIF.replace("<FOR>A</FOR>", ""), 5, "has no <for>");
    assertRefused(XMLBIF.replace("GIVEN", "ENTRY"), 6, "<entry> is not supported");
    assertRefused(XMLBIF.replace("</BIF>", "<NETWORK/></BIF>"), 8, "second <network>");
    assertRefused(XMLBIF.replace("yes", "<5"), 3, "malformed");
    assertRefused(XMLBIF.replace("yes", "y<b/>"), 3, "only text");
    assertRefused("<html/>", 1, "starts with <html>");
  }

  @Test
  void loadsNothingExternal(@TempDir Path folder) throws Exception {
    String dtd = Files.writeString(folder.resolve("a.dtd"), "<!ENTITY e 'yes'>").toUri().toString();
    String text = Files.writeString(folder.resolve("a.txt"), "yes").toUri().toString();
    assertReadsAsSample(withDoctype("SYSTEM '" + folder.resolve("absent").toUri() + "'", "yes"));
    assertRefused(withDoctype("SYSTEM '" + dtd + "'", "&e;"), 3, "never loaded");
    assertRefused(withDoctype("[<!ENTITY e SYSTEM '" + text + "'>]", "&e;"), 2, "never loaded");
    assertRefused(
        withDoctype("[<!ENTITY % p SYSTEM '" + dtd + "'> %p;]", "&e;"), 2, "never loaded");
  }

  @Test
  void boundsEntitiesAndNesting() throws Exception {
    assertReadsAsSample(withDoctype("[<!ENTITY e 'yes'>]", "&e;"));
    assertRefused(withDoctype(entities(30, 2), "&e30;"), 3, "exceeds a limit");
    assertRefused(withDoctype(entities(20_000, 1), "&e20000;"), 2, "declared in a DTD");
    assertRefused(withDoctype("[<!ENTITY % p ''>]", "yes"), 2, "parameter entities");
    String attributes =
        IntStream.range(0, 101).mapToObj(i -> " a" + i + " CDATA ''").collect(joining());
    assertRefused(withDoctype("[<!ATTLIST BIF" + attributes + ">]", "yes"), 2, "declared in a DTD");
    assertRefused(
        withDoctype("[<!ENTITY e '" + "x".repeat(100_000) + "'>]", "&e;".repeat(100)),
        3,
        "exceeds a limit");
    assertRefused("<BIF>" + "<a>".repeat(100_000), 1, "nesting");
    assertReadsAsSample(
        withDoctype(
            "[<!ELEMENT a " + "(".repeat(50_000) + "b" + ")*".repeat(50_000) + ">]", "yes"));
  }

  @Test
  void boundsMarkupButNotText() throws Exception {
    String blanks = " ".repeat(1_100_000);
    assertRefused(withDoctype("[" + blanks + "]", "yes"), 2, "one XML tag, comment or DTD");
    assertRefused(XMLBIF.replace("yes", "<!--" + blanks + "-->"), 3, "one XML tag, comment or DTD");
    assertReadsAsSample(XMLBIF.replace("0.25 0.75", "0.25" + blanks + "0.75"));
    assertReadsAsSample(XMLBIF.replace("0.25 0.75", "<![CDATA[0.25" + blanks + "0.75]]>"));
  }

  private static String entities(int count, int copies) {
    StringBuilder subset = new StringBuilder("[<!ENTITY e0 'x'>");
    for (int i = 1; i <= count; i++) {
      subset.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(copies) + "'>");
    }
    return subset + "]";
  }

  private static String withDoctype(String doctype, String state) {
    return XMLBIF.replace("yes", state).replace("<BIF", "<!DOCTYPE BIF " + doctype + "><BIF");
  }
}
