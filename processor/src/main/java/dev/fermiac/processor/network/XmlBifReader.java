package dev.fermiac.processor.network;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads XMLBIF 0.3, and the older form in which JavaBayes has VALUE and PROBABILITY elements. */
final class XmlBifReader {
  private final NetworkBuilder network = new NetworkBuilder();

  private XmlBifReader() {}

  static NetworkFile read(XmlElement root) throws Refusal {
    XmlElement body = root.tag().equals("network") ? root : root.one("network");
    XmlBifReader reader = new XmlBifReader();
    for (XmlElement variable : body.children("variable")) {
      reader.variable(variable);
    }
    for (XmlElement definition : body.children("definition", "probability")) {
      reader.definition(definition);
    }
    return reader.network.directed();
  }

  private void variable(XmlElement variable) throws Refusal {
    Name name = variable.one("name").name();
    checkType(name, variable.attribute("type"));
    Optional<XmlElement> type = variable.optional("type");
    if (type.isPresent()) {
      checkType(name, type.get().name());
    }
    List<Name> states = new ArrayList<>();
    for (XmlElement state : variable.children("outcome", "value")) {
      states.add(state.name());
    }
    network.addNode(name, states);
  }

  private static void checkType(Name node, Name type) throws Refusal {
    String kind = type.text().toLowerCase(Locale.ROOT);
    switch (kind) {
      case "", "nature", "chance", "discrete" -> {}
      case "decision", "utility" -> throw Refusal.influenceDiagram(type.line(), node.text(), kind);
      case "continuous" -> throw Refusal.continuous(type.line(), node.text());
      default ->
          throw new Refusal(
              type.line(),
              "%s has the type %s, but only 'nature' is supported",
              node.quoted(),
              type.quoted());
    }
  }

  private void definition(XmlElement definition) throws Refusal {
    int child = network.nodes().indexOf(definition.one("for").name());
    ImmutableIntArray.Builder parents = ImmutableIntArray.builder();
    for (XmlElement part : definition.children()) {
      switch (part.tag()) {
        case "given" -> parents.add(network.nodes().indexOf(part.name()));
        case "for", "table", "property" -> {}
        default ->
            throw new Refusal(
                part.line(), "<%s> is not supported here; give one full <table>", part.tag());
      }
    }
    Cpt cpt = network.addCpt(child, parents.build(), definition.line());
    boolean older = definition.tag().equals("probability");
    definition.one("table").fill(cpt, older ? Cpt.Order.CHILD_SLOWEST : Cpt.Order.CHILD_FASTEST);
  }
}
