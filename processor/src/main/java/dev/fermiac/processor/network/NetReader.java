package dev.fermiac.processor.network;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads Hugin's NET language, which SamIam, GeNIe, bnlearn, pgmpy and aGrUM also write. */
final class NetReader {
  private final NetworkBuilder network = new NetworkBuilder();

  /** These wait for the end, since they may come before their nodes. */
  private final List<Tokens> potentials = new ArrayList<>();

  private NetReader() {}

  static NetworkFile read(String text) throws Refusal {
    return new NetReader().file(new Tokens(text, Syntax.NET, 1));
  }

  private NetworkFile file(Tokens tokens) throws Refusal {
    if (tokens.accept("class")) {
      tokens.phrase("{", "the name of the class");
      tokens.expect('{');
      while (!tokens.accept('}')) {
        declaration(tokens, true);
      }
      if (!tokens.atEnd()) {
        throw tokens.expected("the end of the file, as only one class can be read");
      }
    }
    while (!tokens.atEnd()) {
      declaration(tokens, false);
    }
    for (Tokens potential : potentials) {
      potential(potential);
    }
    return network.directed();
  }

  private void declaration(Tokens tokens, boolean inClass) throws Refusal {
    if (tokens.accept(';')) {
      return;
    }
    Tokens start = tokens.fork();
    String expected = inClass ? "'node', 'potential' or '}'" : "'node' or 'potential'";
    Name word = tokens.word(expected);
    if (inClass && tokens.accept('=')) {
      NetAttributes.skipValue(tokens, word);
      return;
    }
    String keyword = word.text().toLowerCase(Locale.ROOT);
    if (keyword.equals("discrete")) {
      keyword = tokens.word("'node'").text().toLowerCase(Locale.ROOT);
    }
    switch (keyword) {
      case "net" -> {
        if (tokens.peek() != '{') {
          tokens.word("'{'");
        }
        NetAttributes.skipBlock(tokens);
      }
      case "node" -> {
        Name name = nodeName(tokens);
        network.addNode(name, NetStates.read(tokens, name));
      }
      case "potential" -> {
        Limit.TABLES.check(potentials.size() + 1L, word.line());
        potentials.add(tokens.fork());
        while (!tokens.atEnd() && tokens.peek() != '{' && tokens.peek() != '}') {
          tokens.skipToken();
        }
        NetAttributes.skipBlock(tokens);
      }
      case "continuous" -> {
        tokens.accept("node");
        throw Refusal.continuous(word.line(), nodeName(tokens).text());
      }
      case "decision", "utility" ->
          throw Refusal.influenceDiagram(word.line(), nodeName(tokens).text(), keyword);
      case "function", "instance", "temporal" ->
          throw new Refusal(
              word.line(),
              "%s nodes are not supported; save a plain network of discrete chance nodes",
              keyword);
      default -> throw start.expected(expected);
    }
  }

  private static Name nodeName(Tokens tokens) throws Refusal {
    return tokens.phrase("{", "the name of a node");
  }

  private void potential(Tokens tokens) throws Refusal {
    Cpt cpt = heading(tokens);
    boolean hasData = false;
    int formulaLine = 0;
    Name unknownList = null;
    tokens.expect('{');
    while (!tokens.accept('}')) {
      Name attribute = NetAttributes.name(tokens);
      if (attribute.is("data")) {
        if (hasData) {
          throw new Refusal(attribute.line(), "%s has a second 'data'; keep one", cpt.name());
        }
        hasData = true;
        data(tokens, cpt);
        cpt.endList(attribute.line());
        NetAttributes.end(tokens);
      } else {
        if (attribute.is("model_data") && holdsFormula(tokens.fork())) {
          formulaLine = attribute.line();
        } else if (!isKnown(attribute) && tokens.peek() == '(') {
          unknownList = attribute;
        }
        NetAttributes.skipValue(tokens, attribute);
      }
    }
    if (formulaLine != 0 && !hasData) {
      throw new Refusal(
          formulaLine,
          "the table of %s is only a formula; have Hugin generate the table, and save it again",
          cpt.name());
    }
    if (formulaLine != 0) {
      // Counts are not allowed here: a table of ones is one that was never generated.
      network.rows().mended(Rows.Mend.FORMULA, formulaLine);
    } else if (hasData) {
      cpt.allowCounts();
    } else if (unknownList != null) {
      // A misspelled "data" must not turn into a uniform table.
      throw new Refusal(unknownList.line(), "expected 'data', but found %s", unknownList.quoted());
    } else {
      cpt.setUniform();
      network.rows().mended(Rows.Mend.UNIFORM, cpt.line());
    }
  }

  private static boolean isKnown(Name attribute) {
    return attribute.is("experience")
        || attribute.is("fading")
        || attribute.is("model_nodes")
        || attribute.is("model_data");
  }

  private Cpt heading(Tokens tokens) throws Refusal {
    int line = tokens.line();
    tokens.expect('(');
    int child = network.nodes().read(tokens);
    if (!tokens.accept('|') && tokens.peek() != ')') {
      throw tokens.expected("'|' or ')', as a potential must be for one node");
    }
    ImmutableIntArray parents = network.readNodes(tokens, ')');
    tokens.expect(')');
    return network.addCpt(child, parents, line);
  }

  private static boolean holdsFormula(Tokens value) throws Refusal {
    while (value.peek() == '(' || value.peek() == ')') {
      value.skipToken();
    }
    return value.peek() != ';' && value.peek() != '}';
  }

  private static void data(Tokens tokens, Cpt cpt) throws Refusal {
    tokens.expect('(');
    int depth = 1;
    int run = 0;
    int runLine = 0;
    while (depth > 0) {
      char next = tokens.peek();
      if (next == '(' || next == ')') {
        // Any row passes as counts, so only the parentheses show that a number has slipped.
        if (run % cpt.width() != 0) {
          throw new Refusal(
              runLine,
              "this row has %d numbers, but %s has %d states",
              run,
              cpt.name(),
              cpt.width());
        }
        run = 0;
        depth += next == '(' ? 1 : -1;
        tokens.skip(1);
      } else if (!tokens.accept(',')) {
        int line = tokens.line();
        runLine = run++ == 0 ? line : runLine;
        cpt.append(tokens.entry(), Cpt.Order.CHILD_FASTEST, line);
      }
    }
  }
}
