package dev.fermiac.internal.model;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.text.Spelling;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads variables and values from text, and writes values as text. */
public final class Names {
  private static final String NUMBER = " *+-?\\d{1,9}+ *+";
  private static final Pattern SUBSCRIPTED =
      Pattern.compile("([^\\[]+)((?:\\[" + NUMBER + "(?:," + NUMBER + "){0,32}\\]){1,32})");
  private static final Pattern INDEX = Pattern.compile("-?\\d{1,9}");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final int[] NO_INDICES = {};

  private Names() {}

  /** Returns the slot of a name such as {@code alarm} or {@code theta[3]}. */
  public static int slot(Layout layout, String name) {
    Graph graph = layout.graph();
    Node node = graph.find(requireNonNull(name, "the variable's name is null"));
    if (node != null) {
      return layout.slot(node, NO_INDICES);
    }
    List<String> known = graph.names();
    String bare = name;
    int[] indices = NO_INDICES;
    Matcher parts = SUBSCRIPTED.matcher(name.strip());
    if (match(known, name) < 0 && parts.matches()) {
      bare = parts.group(1);
      indices =
          INDEX
              .matcher(parts.group(2))
              .results()
              .mapToInt(r -> Integer.parseInt(r.group()))
              .toArray();
    }
    int found = match(known, bare);
    if (found < 0) {
      throw new IllegalArgumentException(
          graph.name()
              + " has no variable \""
              + bare
              + "\". "
              + Spelling.suggestion(bare.strip(), known));
    }
    return layout.slot(requireNonNull(graph.find(known.get(found))), indices);
  }

  /** Returns all the slots of a name such as {@code theta}, or the one of {@code theta[3]}. */
  public static IntStream slots(Layout layout, String name) {
    Node whole = whole(layout.graph(), name);
    return whole == null ? IntStream.of(slot(layout, name)) : layout.slots(whole);
  }

  /** Returns the node that a name without indices stands for, or null. */
  public static @Nullable Node whole(Graph graph, String name) {
    List<String> known = graph.names();
    int found = match(known, name);
    return found < 0 ? null : graph.find(known.get(found));
  }

  /** Returns the value that a state's name, or a number, stands for. */
  public static double parse(Layout layout, int slot, @Nullable String text) {
    Node node = layout.owner(slot);
    if (text == null) {
      throw new IllegalArgumentException(layout.name(slot) + ": the value is null");
    }
    if (!node.kind().finite()) {
      if (!DECIMAL.matcher(text.strip()).matches()) {
        throw new IllegalArgumentException(
            layout.name(slot) + " needs a number, but was \"" + text + "\"");
      }
      return Double.parseDouble(text.strip());
    }
    int state = match(node.states(), text);
    if (state < 0) {
      throw new IllegalArgumentException(
          layout.name(slot)
              + " has no state \""
              + text
              + "\". Its states are "
              + Spelling.list(node.states()));
    }
    return state;
  }

  public static String show(Node node, double value) {
    return node.kind().finite() ? node.states().get((int) value) : Range.show(value);
  }

  /** Finds the exact spelling, or else the only one that differs in case and outer spaces. */
  private static int match(List<String> known, String text) {
    int found = known.indexOf(text);
    if (found < 0) {
      found = known.indexOf(text.strip());
    }
    if (found >= 0) {
      return found;
    }
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).strip().equalsIgnoreCase(text.strip())) {
        if (found >= 0) {
          throw new IllegalArgumentException(
              "\""
                  + text
                  + "\" is ambiguous: it could be "
                  + known.get(found)
                  + " or "
                  + known.get(i));
        }
        found = i;
      }
    }
    return found;
  }

  /**
   * Returns the slots of names such as {@code x} or {@code x[2]}, each of which must be discrete.
   */
  public static BitSet discreteSlots(Layout layout, List<String> names) {
    BitSet found = new BitSet();
    for (String name : names) {
      for (int slot : slots(layout, name).toArray()) {
        Node node = layout.owner(slot);
        if (node.role() != Role.VARIABLE || node.kind() == Kind.REAL) {
          throw new InferenceException(
              "collapse(...) sums out finite variables, but "
                  + name
                  + " is "
                  + (node.role() == Role.VARIABLE ? "continuous" : "not a variable"));
        }
        found.set(slot);
      }
    }
    return found;
  }
}
