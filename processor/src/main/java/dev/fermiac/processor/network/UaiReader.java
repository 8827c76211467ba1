package dev.fermiac.processor.network;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.List;

/** Reads the format of the UAI competitions, whose nodes and states are numbered from 0. */
final class UaiReader {
  private record Scope(ImmutableIntArray nodes, int line) {}

  private final NetworkBuilder network = new NetworkBuilder();
  private final Tokens tokens;

  private UaiReader(Tokens tokens) {
    this.tokens = tokens;
  }

  static NetworkFile read(String text) throws Refusal {
    return new UaiReader(new Tokens(text, Syntax.UAI, 1)).file();
  }

  private NetworkFile file() throws Refusal {
    boolean directed = tokens.accept("bayes");
    if (!directed && !tokens.accept("markov")) {
      throw tokens.expected("BAYES or MARKOV");
    }
    nodes();
    List<Scope> scopes = new ArrayList<>();
    for (int left = count("the number of tables", Limit.TABLES); left > 0; left--) {
      scopes.add(scope());
    }
    for (Scope scope : scopes) {
      if (directed) {
        conditional(scope);
      } else {
        factor(scope);
      }
    }
    if (!tokens.atEnd()) {
      throw tokens.expected("the end of the file after " + scopes.size() + " tables");
    }
    return directed ? network.directed() : network.undirected();
  }

  private void nodes() throws Refusal {
    int nodes = count("the number of nodes", Limit.NODES);
    for (int node = 0; node < nodes; node++) {
      int line = tokens.line();
      int width = count("the number of states of a node", Limit.STATES);
      List<Name> states = new ArrayList<>();
      for (int state = 0; state < width; state++) {
        states.add(new Name(Integer.toString(state), line));
      }
      network.addNode(new Name(Integer.toString(node), line), states);
    }
  }

  private Scope scope() throws Refusal {
    int line = tokens.line();
    int length = count("the number of nodes in a table", Limit.SCOPE);
    ImmutableIntArray.Builder nodes = ImmutableIntArray.builder(length);
    for (int i = 0; i < length; i++) {
      int at = tokens.line();
      int node = tokens.whole("the number of a node");
      if (node >= network.nodes().size()) {
        throw new Refusal(
            at, "there is no node %d; the %d nodes count from 0", node, network.nodes().size());
      }
      nodes.add(node);
    }
    return new Scope(nodes.build(), line);
  }

  private void conditional(Scope scope) throws Refusal {
    ImmutableIntArray nodes = scope.nodes();
    if (nodes.isEmpty()) {
      throw new Refusal(scope.line(), "a table in a BAYES file needs at least one node");
    }
    int last = nodes.length() - 1;
    Cpt cpt = network.addCpt(nodes.get(last), nodes.subArray(0, last), scope.line());
    int size = cpt.width() * cpt.height();
    expectSize(size, scope);
    for (int i = 0; i < size; i++) {
      int line = tokens.line();
      cpt.append(tokens.entry(), Cpt.Order.CHILD_FASTEST, line);
    }
  }

  private void factor(Scope scope) throws Refusal {
    int line = tokens.line();
    int size = network.reserve(scope.nodes(), scope.line());
    expectSize(size, scope);
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = tokens.entry();
    }
    network.addFactor(scope.nodes(), values, line);
  }

  private void expectSize(int size, Scope scope) throws Refusal {
    int line = tokens.line();
    int stated = tokens.whole("the number of entries in the next table");
    if (stated != size) {
      throw new Refusal(
          line,
          "this table is said to have %d numbers, but its nodes (line %d) need %d",
          stated,
          scope.line(),
          size);
    }
  }

  private int count(String what, Limit limit) throws Refusal {
    int line = tokens.line();
    int count = tokens.whole(what);
    limit.check(count, line);
    return count;
  }
}
