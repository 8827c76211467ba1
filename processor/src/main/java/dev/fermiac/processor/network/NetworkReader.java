package dev.fermiac.processor.network;

import java.io.IOException;
import java.io.InputStream;

/** Reads a network file, telling its format, compression and encoding from its content. */
public final class NetworkReader {
  private NetworkReader() {}

  /**
   * Reads and checks a network. The stream is left open.
   *
   * @param fileName used only in messages
   * @throws IOException if the stream fails
   * @throws NetworkFormatException if its content is not a valid discrete network
   */
  public static NetworkFile read(String fileName, InputStream in)
      throws IOException, NetworkFormatException {
    try {
      return parse(Decoder.text(in));
    } catch (Refusal refusal) {
      throw new NetworkFormatException(fileName, refusal);
    }
  }

  private static NetworkFile parse(String text) throws Refusal {
    Tokens start = new Tokens(text, Syntax.ANY, 1);
    if (start.atEnd()) {
      throw new Refusal(1, "the file is empty, or holds only comments");
    }
    if (startsWith(start, "network", "variable", "probability")) {
      return BifReader.read(text);
    }
    if (start.peek() == '<') {
      return xml(XmlParser.parse(text));
    }
    if (startsWith(start, "bayes", "markov")) {
      return UaiReader.read(text);
    }
    if (startsWith(
        start,
        "net",
        "class",
        "node",
        "potential",
        "discrete",
        "continuous",
        "decision",
        "utility")) {
      return NetReader.read(text);
    }
    throw start.expected("the start of a BIF, XMLBIF, Hugin NET, GeNIe XDSL or UAI network");
  }

  private static NetworkFile xml(XmlElement root) throws Refusal {
    return switch (root.tag()) {
      case "bif", "network" -> XmlBifReader.read(root);
      case "smile" -> XdslReader.read(root);
      default ->
          throw new Refusal(
              root.line(),
              "expected <BIF> (XMLBIF) or <smile> (GeNIe XDSL), but this XML starts with <%s>",
              root.tag());
    };
  }

  private static boolean startsWith(Tokens start, String... keywords) {
    for (String keyword : keywords) {
      if (start.at(keyword)) {
        return true;
      }
    }
    return false;
  }
}
