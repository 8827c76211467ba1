package dev.fermiac.processor.network;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads the Bayesian Interchange Format, in the dialects of JavaBayes, bnlearn, pgmpy and aGrUM.
 */
final class BifReader {
  private final NetworkBuilder network = new NetworkBuilder();

  private BifReader() {}

  static NetworkFile read(String text) throws Refusal {
    return new BifReader().file(new Tokens(text, Syntax.BIF, 1));
  }

  private NetworkFile file(Tokens tokens) throws Refusal {
    // Tables wait for the end, since they may come before their variables.
    List<Tokens> tables = new ArrayList<>();
    boolean named = false;
    while (!tokens.atEnd()) {
      int line = tokens.line();
      if (tokens.accept("variable")) {
        variable(tokens);
      } else if (tokens.accept("probability")) {
        Limit.TABLES.check(tables.size() + 1L, line);
        tables.add(tokens.fork());
        skipBlock(tokens);
      } else if (tokens.accept("network")) {
        if (named) {
          throw new Refusal(line, "a second network starts here; keep one network in each file");
        }
        named = true;
        skipBlock(tokens);
      } else if (!tokens.accept(';')) {
        throw tokens.expected("'variable' or 'probability'");
      }
    }
    for (Tokens table : tables) {
      probability(table);
    }
    return network.directed();
  }

  private void variable(Tokens tokens) throws Refusal {
    Name name = tokens.phrase("{", "the name of a variable");
    tokens.expect('{');
    List<Name> states = List.of();
    while (!tokens.accept('}')) {
      if (tokens.at("property")) {
        skipProperty(tokens);
      } else if (states.isEmpty() && tokens.accept("type")) {
        if (tokens.at("continuous")) {
          throw Refusal.continuous(tokens.line(), name.text());
        }
        if (tokens.at("decision") || tokens.at("utility")) {
          throw Refusal.influenceDiagram(name.line(), name.text(), tokens.word("a type").text());
        }
        if (!tokens.accept("discrete")) {
          throw tokens.expected("'discrete'");
        }
        states = BifStates.read(tokens, name);
      } else if (!tokens.accept(';')) {
        throw tokens.expected(states.isEmpty() ? "'type' or 'property'" : "'property' or '}'");
      }
    }
    network.addNode(name, states);
  }

  private void probability(Tokens tokens) throws Refusal {
    Cpt cpt = heading(tokens);
    double[] row = new double[cpt.width()];
    double[] fallback = new double[cpt.width()];
    int fallbackLine = 0;
    boolean listed = false;
    while (!tokens.accept('}')) {
      int line = tokens.line();
      if (tokens.accept('(')) {
        int index = rowIndex(tokens, cpt);
        readRow(tokens, cpt, row, line);
        cpt.setRow(index, row, line);
      } else if (tokens.accept("table")) {
        if (listed) {
          throw new Refusal(line, "%s has a second 'table'; keep one", cpt.name());
        }
        listed = true;
        while (hasEntry(tokens)) {
          int at = tokens.line();
          cpt.append(tokens.entry(), Cpt.Order.CHILD_SLOWEST, at);
        }
        cpt.endList(line);
      } else if (tokens.accept("default")) {
        if (fallbackLine != 0) {
          throw new Refusal(line, "%s has a second 'default' row; keep one", cpt.name());
        }
        fallbackLine = line;
        readRow(tokens, cpt, fallback, line);
      } else if (tokens.at("property")) {
        refuseFunction(tokens.fork(), cpt);
        skipProperty(tokens);
      } else if (!tokens.accept(';')) {
        throw tokens.expected("a row in parentheses, 'table', 'default' or '}'");
      }
    }
    if (fallbackLine != 0) {
      cpt.setMissingRows(fallback, fallbackLine);
    }
  }

  private Cpt heading(Tokens tokens) throws Refusal {
    int line = tokens.line();
    tokens.expect('(');
    int child = network.nodes().read(tokens);
    if (!tokens.accept('|')) {
      tokens.accept(',');
    }
    Cpt cpt = network.addCpt(child, network.readNodes(tokens, ')'), line);
    tokens.expect(')');
    tokens.expect('{');
    return cpt;
  }

  private int rowIndex(Tokens tokens, Cpt cpt) throws Refusal {
    int index = 0;
    for (int i = 0; i < cpt.parents().length(); i++) {
      Names states = network.states(cpt.parents().get(i));
      index = index * states.size() + states.read(tokens);
      tokens.accept(',');
    }
    if (!tokens.accept(')')) {
      throw tokens.expected("')' after one state for each parent of " + cpt.name());
    }
    return index;
  }

  private static void readRow(Tokens tokens, Cpt cpt, double[] row, int line) throws Refusal {
    int count = 0;
    for (; hasEntry(tokens); count++) {
      double entry = tokens.entry();
      if (count < row.length) {
        row[count] = entry;
      }
    }
    if (count != row.length) {
      throw new Refusal(
          line, "this row has %d numbers, but %s has %d states", count, cpt.name(), row.length);
    }
  }

  private static boolean hasEntry(Tokens tokens) throws Refusal {
    int line = tokens.line();
    tokens.accept(',');
    if (tokens.peek() == '(') {
      throw new Refusal(line, "a ';' is missing before this row");
    }
    return tokens.peek() != '}' && !tokens.accept(';');
  }

  /** Files converted from MSBN mark rows that are noisy-MAX parameters rather than a table. */
  private static void refuseFunction(Tokens property, Cpt cpt) throws Refusal {
    property.skipToken();
    int line = property.line();
    if (property.accept("function") && (property.at("max") || property.at("plus"))) {
      throw new Refusal(
          line,
          "the table of %s is given by 'property function', which is not supported;"
              + " write out the full table",
          cpt.name());
    }
  }

  private static void skipBlock(Tokens tokens) throws Refusal {
    while (!tokens.accept('{')) {
      if (tokens.atEnd() || tokens.peek() == '}') {
        throw tokens.expected("'{'");
      }
      tokens.skipToken();
    }
    int line = tokens.line();
    boolean statementStart = true;
    while (!tokens.accept('}')) {
      if (tokens.atEnd() || tokens.peek() == '{') {
        throw tokens.expected("'}' to close the block at line " + line);
      }
      if (statementStart && tokens.at("property")) {
        skipProperty(tokens);
      } else {
        statementStart = tokens.peek() == ';';
        tokens.skipToken();
      }
    }
  }

  /** A property is free text, where "//" may be part of an address and a quote may stand alone. */
  private static void skipProperty(Tokens tokens) throws Refusal {
    int line = tokens.line();
    do {
      int length = 0;
      int end = -1;
      boolean quoted = false;
      for (char c; (c = tokens.peek(length)) != '\n' && c != Tokens.END; length++) {
        if (c == '"' && tokens.peek(length - 1) != '\\') {
          quoted = !quoted;
        } else if (c == ';') {
          end = end < 0 || !quoted ? length : end;
          if (!quoted) {
            break;
          }
        }
      }
      tokens.skip(end < 0 ? length : end + 1);
      if (end >= 0) {
        return;
      }
      // Running on into the next statement would drop it silently.
    } while (!atStatement(tokens));
    throw new Refusal(line, "this property does not end with ';'");
  }

  private static boolean atStatement(Tokens tokens) {
    return tokens.atEnd()
        || tokens.peek() == '}'
        || tokens.peek() == '('
        || tokens.at("type")
        || tokens.at("table")
        || tokens.at("default");
  }
}
