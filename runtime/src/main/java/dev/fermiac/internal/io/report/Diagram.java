package dev.fermiac.internal.io.report;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A model's graph as its author wrote it: one box for each method, however many elements and steps
 * it has.
 */
public record Diagram(String name, List<Box> boxes, List<Arrow> arrows) {
  /** How much of a node the evidence settles. */
  enum Mark {
    OPEN("#ffffff"),
    PARTLY_OBSERVED("#fdecc8"),
    OBSERVED("#f6c667"),
    SET("#cfe3f5");

    final String colour;

    Mark(String colour) {
      this.colour = colour;
    }
  }

  record Box(String label, Role role, Mark mark) {}

  /** An arrow between two boxes, which may reach over from the step before. */
  record Arrow(int from, int to, boolean delayed) {}

  public static Diagram of(Evidence evidence) {
    Layout layout = evidence.layout();
    Graph model = layout.graph().original();
    Map<Node, List<Integer>> slots =
        IntStream.range(0, layout.slots())
            .boxed()
            .collect(Collectors.groupingBy(slot -> layout.owner(slot).origin()));
    Map<Node, Integer> numbers = new HashMap<>();
    List<Box> boxes = new ArrayList<>();
    for (Node node : model.nodes()) {
      if (!node.hidden() && node.target() == null && node.timing() != Timing.INITIAL) {
        numbers.put(node, boxes.size());
        boxes.add(box(model, node, slots.getOrDefault(node, List.of()), evidence));
      }
    }
    Set<Arrow> arrows = new LinkedHashSet<>();
    for (Node node : model.nodes()) {
      Integer to = numbers.get(node.timing() == Timing.INITIAL ? model.find(node.subject()) : node);
      node.parents()
          .forEach(
              parent -> {
                boolean delayed = parent.timing() == Timing.PREVIOUS;
                Integer from = numbers.get(delayed ? model.find(parent.subject()) : parent);
                if (from != null && to != null) {
                  arrows.add(new Arrow(from, to, delayed));
                }
              });
    }
    return new Diagram(model.name(), boxes, List.copyOf(arrows));
  }

  private static Box box(Graph model, Node node, List<Integer> slots, Evidence evidence) {
    long known = slots.stream().filter(evidence::known).count();
    Mark mark =
        node.role() == Role.INPUT || slots.stream().anyMatch(evidence::imposed)
            ? Mark.SET
            : known == 0 ? Mark.OPEN : known < slots.size() ? Mark.PARTLY_OBSERVED : Mark.OBSERVED;
    String indices =
        (node.series() ? "[step]" : "")
            + IntStream.range(0, node.plateCount())
                .mapToObj(k -> "[" + model.plates().get(node.plate(k)) + "]")
                .collect(Collectors.joining());
    String value =
        indices.isEmpty() && slots.size() == 1 && known == 1
            ? " = " + Names.show(node, evidence.value(slots.get(0)))
            : "";
    return new Box(
        Html.shortened(node.name()) + indices + Html.shortened(value), node.role(), mark);
  }

  public String dot() {
    StringBuilder dot =
        new StringBuilder(
            "digraph "
                + quoted(name)
                + " {\n  node [style=filled, fontname=Helvetica, fontsize=11, height=0.35];\n  edge [arrowsize=0.7];\n");
    for (int k = 0; k < boxes.size(); k++) {
      Box box = boxes.get(k);
      String shape =
          box.role == Role.VARIABLE
              ? ""
              : box.role == Role.FACTOR ? ", shape=box, penwidth=2.5" : ", shape=box";
      dot.append(
          "  n"
              + k
              + " [label="
              + quoted(box.label)
              + ", fillcolor=\""
              + box.mark.colour
              + "\""
              + shape
              + "];\n");
    }
    arrows.forEach(
        arrow ->
            dot.append(
                "  n"
                    + arrow.from
                    + " -> n"
                    + arrow.to
                    + (arrow.delayed ? " [style=dashed]" : "")
                    + ";\n"));
    return dot.append("}\n").toString();
  }

  /** Graphviz reads entities and backslash codes in a label. */
  private static String quoted(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("&", "&amp;")
            .replaceAll("\\p{Cntrl}", " ")
        + '"';
  }
}
