package dev.fermiac.processor.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An XML element that knows its line. Tags and attribute names are in lower case. */
final class XmlElement {
  private final String tag;
  private final int line;
  private final Map<String, String> attributes;
  private final List<XmlElement> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(0);

  XmlElement(String tag, int line, Map<String, String> attributes) {
    this.tag = tag;
    this.line = line;
    this.attributes = attributes;
  }

  void add(XmlElement child) {
    children.add(child);
  }

  void addText(char[] characters, int start, int length) {
    if (children.isEmpty()) {
      text.append(characters, start, length);
    }
  }

  String tag() {
    return tag;
  }

  int line() {
    return line;
  }

  /** Returns an attribute, which is empty if it is absent. */
  Name attribute(String name) {
    return new Name(attributes.getOrDefault(name, "").strip(), line);
  }

  List<XmlElement> children() {
    return children;
  }

  List<XmlElement> children(String... tags) {
    List<String> wanted = List.of(tags);
    return children.stream().filter(child -> wanted.contains(child.tag)).toList();
  }

  Optional<XmlElement> optional(String childTag) throws Refusal {
    List<XmlElement> found = children(childTag);
    if (found.size() > 1) {
      throw new Refusal(found.get(1).line, "<%s> has a second <%s>; keep one", tag, childTag);
    }
    return found.stream().findFirst();
  }

  XmlElement one(String childTag) throws Refusal {
    return optional(childTag)
        .orElseThrow(() -> new Refusal(line, "this <%s> has no <%s>", tag, childTag));
  }

  Name name() throws Refusal {
    return new Name(text().strip(), line);
  }

  Tokens tokens() throws Refusal {
    return new Tokens(text(), Syntax.XML_TEXT, line);
  }

  /** Fills a table from the numbers in this element. */
  void fill(Cpt cpt, Cpt.Order order) throws Refusal {
    for (Tokens tokens = tokens(); !tokens.atEnd(); tokens.accept(',')) {
      int at = tokens.line();
      cpt.append(tokens.entry(), order, at);
    }
    cpt.endList(line);
  }

  private String text() throws Refusal {
    if (!children.isEmpty()) {
      XmlElement child = children.get(0);
      throw new Refusal(child.line, "<%s> should hold only text, not <%s>", tag, child.tag);
    }
    return text.toString();
  }
}
