package dev.fermiac.internal.io.stored;

import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.spi.Node;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Digests that tell one model from another. Saved files hold them, so how they are made must not
 * change.
 */
record Fingerprint(String structure, String data) {
  static Fingerprint of(Timeline timeline) {
    String structure =
        Stream.of(timeline.first, timeline.later)
            .map(
                program ->
                    program.nodes().stream()
                        .filter(node -> node.role().valued())
                        .map(node -> describe(program.layout(), node))
                        .sorted()
                        .collect(Collectors.joining("\n")))
            .collect(Collectors.joining("\n\n"));
    StringBuilder data = new StringBuilder();
    append(data, timeline.later.kernel().constants());
    return new Fingerprint(digest(structure), digest(data.toString()));
  }

  private static String describe(Layout layout, Node node) {
    return node.name()
        + " "
        + node.role()
        + " "
        + node.kind()
        + node.states()
        + Arrays.toString(layout.shape(node))
        + (layout.ragged(node)
            ? IntStream.range(0, layout.elements(node))
                .mapToObj(element -> layout.valueSize(node, element))
                .toList()
            : "")
        + node.parents().map(Node::name).sorted().toList();
  }

  /**
   * Numbers go as their bits, since their text differs between versions of Java. Other objects are
   * left out.
   */
  private static void append(StringBuilder text, @Nullable Object value) {
    if (value instanceof List<?> list) {
      append(text, list.toArray());
    } else if (value != null && value.getClass().isArray()) {
      text.append('[');
      IntStream.range(0, Array.getLength(value)).forEach(i -> append(text, Array.get(value, i)));
      text.append(']');
    } else if (value instanceof Number number) {
      text.append(Long.toHexString(Double.doubleToLongBits(number.doubleValue()))).append(' ');
    } else if (value instanceof Enum<?>
        || value instanceof Boolean
        || value instanceof String
        || value instanceof Character) {
      text.append(value instanceof Enum<?> constant ? constant.name() : value).append(' ');
    }
  }

  private static String digest(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
