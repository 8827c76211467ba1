package dev.fermiac.processor.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the block of a NET node, and names the states that Hugin leaves without a label. */
final class NetStates {
  private NetStates() {}

  static List<Name> read(Tokens tokens, Name node) throws Refusal {
    List<Name> labels = List.of();
    List<Name> values = List.of();
    Name subtype = new Name("label", node.line());
    tokens.expect('{');
    while (!tokens.accept('}')) {
      Name attribute = NetAttributes.name(tokens);
      if (attribute.is("states")) {
        labels = list(tokens, attribute, labels);
      } else if (attribute.is("state_values")) {
        values = list(tokens, attribute, values);
      } else if (attribute.is("subtype")) {
        subtype = tokens.word("a subtype");
        NetAttributes.end(tokens);
      } else {
        NetAttributes.skipValue(tokens, attribute);
      }
    }
    List<String> implied = implied(subtype, values);
    if (!labels.isEmpty() && !implied.isEmpty() && labels.size() != implied.size()) {
      throw new Refusal(
          subtype.line(),
          "%s lists %d states, but its subtype and state_values make %d",
          node.quoted(),
          labels.size(),
          implied.size());
    }
    List<Name> states = new ArrayList<>();
    for (int i = 0; i < Math.max(labels.size(), implied.size()); i++) {
      if (i < labels.size() && !labels.get(i).text().isBlank()) {
        states.add(labels.get(i));
      } else {
        states.add(new Name(implied.isEmpty() ? Integer.toString(i) : implied.get(i), node.line()));
      }
    }
    return states;
  }

  private static List<String> implied(Name subtype, List<Name> values) throws Refusal {
    return switch (subtype.text().toLowerCase(Locale.ROOT)) {
      case "label", "labels", "labeled", "labelled" -> List.of();
      case "boolean" -> List.of("false", "true");
      case "number", "numbered" -> values.stream().map(Name::text).toList();
      case "interval" -> {
        List<String> intervals = new ArrayList<>();
        for (int i = 1; i < values.size(); i++) {
          intervals.add(values.get(i - 1).text() + " - " + values.get(i).text());
        }
        yield intervals;
      }
      default ->
          throw new Refusal(
              subtype.line(),
              "the subtype %s is none of label, boolean, number and interval",
              subtype.quoted());
    };
  }

  private static List<Name> list(Tokens tokens, Name attribute, List<Name> earlier) throws Refusal {
    if (!earlier.isEmpty()) {
      throw new Refusal(
          attribute.line(), "this node has a second %s; keep one", attribute.quoted());
    }
    List<Name> items = new ArrayList<>();
    tokens.expect('(');
    while (!tokens.accept(')')) {
      Limit.STATES.check(items.size() + 1L, tokens.line());
      // aGrUM quotes no state, not even "[0;1[".
      boolean interval = tokens.peek() == '[' || tokens.peek() == '(';
      items.add(tokens.phrase((interval ? "}" : ",;)}") + Syntax.SPACES, "a state or ')'"));
      tokens.accept(',');
    }
    NetAttributes.end(tokens);
    return items;
  }
}
