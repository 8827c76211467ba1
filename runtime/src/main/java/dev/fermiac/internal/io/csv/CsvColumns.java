package dev.fermiac.internal.io.csv;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Names and orders a model's open values as CmdStan would: indices from 1 after dots, the first
 * fastest.
 */
final class CsvColumns {
  final List<Integer> slots = new ArrayList<>();
  final List<String> names = new ArrayList<>();

  /** Comments that tell the names that had to change, and the numbers that stand for states. */
  final List<String> legend = new ArrayList<>();

  CsvColumns(Evidence evidence) {
    Layout layout = evidence.layout();
    Map<Node, List<Integer>> byNode =
        IntStream.range(0, layout.slots())
            .filter(slot -> !layout.owner(slot).hidden())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    slot -> layout.owner(slot).origin(), LinkedHashMap::new, Collectors.toList()));
    // Readers expect whole arrays, so one that is open in part has its known elements too.
    byNode.values().removeIf(own -> own.stream().allMatch(evidence::known));
    Set<String> taken =
        byNode.keySet().stream()
            .map(Node::name)
            .filter(name -> name.equals(identifier(name)))
            .collect(Collectors.toCollection(HashSet::new));
    byNode.forEach(
        (node, own) -> {
          String name = identifier(node.name());
          for (int copy = 2; !name.equals(node.name()) && !taken.add(name); copy++) {
            name = identifier(identifier(node.name()) + "_" + copy);
          }
          add(layout, node, name, own);
        });
  }

  private void add(Layout layout, Node node, String name, List<Integer> own) {
    if (!name.equals(node.name())) {
      legend.add("column " + name + " is " + encoded(node.name()));
    }
    if (node.kind() == Kind.CHOICE) {
      legend.add(
          "states of "
              + name
              + " from 1: "
              + node.states().stream().map(CsvColumns::encoded).collect(Collectors.joining(" ")));
    }
    Map<int[], Integer> sorted = new TreeMap<>(Arrays::compare);
    for (int slot : own) {
      int[] indices =
          IntStream.concat(
                  IntStream.of(layout.owner(slot).step()).filter(step -> step >= 0),
                  Arrays.stream(layout.indices(slot)))
              .toArray();
      sorted.put(
          IntStream.range(0, indices.length).map(k -> indices[indices.length - 1 - k]).toArray(),
          slot);
    }
    sorted.forEach(
        (reversed, slot) -> {
          slots.add(slot);
          names.add(
              name
                  + IntStream.range(0, reversed.length)
                      .mapToObj(k -> "." + (reversed[reversed.length - 1 - k] + 1))
                      .collect(Collectors.joining()));
        });
  }

  /** Returns a name that Stan could have, which no spreadsheet takes for a formula. */
  static String identifier(String name) {
    String plain = name.replaceAll("[^\\p{L}\\p{Nd}_]", "_");
    return (plain.isEmpty() || !Character.isLetter(plain.codePointAt(0)) ? "x" : "")
        + plain
        + (plain.endsWith("__") ? "x" : "");
  }

  /** Leaves nothing in a comment at which a spreadsheet could begin a cell, or a formula. */
  static String encoded(String text) {
    String encoded = URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    return encoded.startsWith("-") ? "%2D" + encoded.substring(1) : encoded;
  }
}
