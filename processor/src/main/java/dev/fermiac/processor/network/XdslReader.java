package dev.fermiac.processor.network;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads GeNIe's XDSL. Nodes and states go by their ids, since their captions may repeat. */
final class XdslReader {
  private final NetworkBuilder network = new NetworkBuilder();
  private final List<XmlElement> nodes = new ArrayList<>();

  private XdslReader() {}

  static NetworkFile read(XmlElement root) throws Refusal {
    Optional<XmlElement> dynamic = root.optional("dynamic");
    if (dynamic.isPresent()) {
      throw dynamic(dynamic.get());
    }
    XdslReader reader = new XdslReader();
    reader.declare(root.one("nodes"));
    for (XmlElement submodel : root.children("submodel")) {
      reader.declare(submodel);
    }
    for (int node = 0; node < reader.nodes.size(); node++) {
      reader.table(node);
    }
    return reader.network.directed();
  }

  /** Recurses no deeper than the limit on nesting. */
  private void declare(XmlElement group) throws Refusal {
    for (XmlElement element : group.children()) {
      Name id = element.attribute("id");
      switch (element.tag()) {
        case "cpt", "deterministic", "noisymax" -> node(element, id);
        case "submodel", "nodes" -> declare(element);
        case "decision" -> throw Refusal.influenceDiagram(id.line(), id.text(), "decision");
        case "utility", "mau" -> throw Refusal.influenceDiagram(id.line(), id.text(), "utility");
        case "equation" -> throw Refusal.continuous(id.line(), id.text());
        default -> {
          // A submodel also holds its caption and layout.
          if (group.tag().equals("nodes") || !element.children("state").isEmpty()) {
            throw new Refusal(
                id.line(),
                "%s is a <%s> node, which is not supported; change it to a general chance node",
                id.quoted(),
                element.tag());
          }
        }
      }
    }
  }

  private void node(XmlElement element, Name id) throws Refusal {
    if (!element.attribute("dynamic").text().isEmpty()) {
      throw dynamic(element);
    }
    network.addNode(
        id, element.children("state").stream().map(state -> state.attribute("id")).toList());
    nodes.add(element);
  }

  private static Refusal dynamic(XmlElement element) {
    return new Refusal(
        element.line(), "dynamic networks are not supported; unroll it in GeNIe and save that");
  }

  private void table(int node) throws Refusal {
    XmlElement element = nodes.get(node);
    Optional<XmlElement> listed = element.optional("parents");
    ImmutableIntArray parents =
        listed.isPresent()
            ? network.readNodes(listed.get().tokens(), Tokens.END)
            : ImmutableIntArray.of();
    Cpt cpt = network.addCpt(node, parents, element.line());
    switch (element.tag()) {
      case "deterministic" -> deterministic(element.one("resultingstates"), cpt);
      case "noisymax" -> NoisyMax.fill(element, cpt, network);
      default -> element.one("probabilities").fill(cpt, Cpt.Order.CHILD_FASTEST);
    }
  }

  private void deterministic(XmlElement results, Cpt cpt) throws Refusal {
    double[] row = new double[cpt.width()];
    int count = 0;
    for (Tokens tokens = results.tokens(); !tokens.atEnd(); count++) {
      int state = network.states(cpt.child()).read(tokens);
      if (count < cpt.height()) {
        row[state] = 1;
        cpt.setRow(count, row, results.line());
        row[state] = 0;
      }
    }
    if (count != cpt.height()) {
      throw new Refusal(
          results.line(),
          "%s has %d resulting states but needs %d, one for each combination of its parents' states",
          cpt.name(),
          count,
          cpt.height());
    }
  }
}
