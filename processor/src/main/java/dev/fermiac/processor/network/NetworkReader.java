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
    throw start.expected("the start of a BIF, XMLBIF, Hugin NET, GeNIe XDSL or UAI network");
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
