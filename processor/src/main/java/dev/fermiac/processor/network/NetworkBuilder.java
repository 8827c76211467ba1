package dev.fermiac.processor.network;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import dev.fermiac.processor.network.NetworkFile.Node;
import dev.fermiac.processor.network.NetworkFile.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Collects nodes and then tables, and makes every check that does not depend on the format. */
final class NetworkBuilder {
  private record Declared(Name name, Names states) {}

  private final Names nodes = new Names("node");
  private final List<Declared> declared = new ArrayList<>();
  private final Map<Integer, Cpt> cpts = new HashMap<>();
  private final ImmutableList.Builder<Table> factors = ImmutableList.builder();
  private final Rows rows = new Rows();
  private long stateCount;
  private long entryCount;

  Names nodes() {
    return nodes;
  }

  Names states(int node) {
    return declared.get(node).states();
  }

  Rows rows() {
    return rows;
  }

  void addNode(Name name, List<Name> states) throws Refusal {
    Limit.NODES.check(nodes.size() + 1L, name.line());
    stateCount += states.size();
    Limit.STATES.check(stateCount, name.line());
    nodes.add(name);
    if (states.isEmpty()) {
      throw new Refusal(name.line(), "the node %s has no states", name.quoted());
    }
    Names names = new Names("state of " + name.quoted());
    for (Name state : states) {
      names.add(state);
    }
    declared.add(new Declared(name, names));
  }

  /** Reads nodes up to {@code end}, with or without commas between them. */
  ImmutableIntArray readNodes(Tokens tokens, char end) throws Refusal {
    ImmutableIntArray.Builder list = ImmutableIntArray.builder();
    for (int count = 1; tokens.peek() != end; count++) {
      Limit.SCOPE.check(count, tokens.line());
      list.add(nodes.read(tokens));
      tokens.accept(',');
    }
    return list.build();
  }

  /** Starts the table of {@code child}, for the caller to fill. */
  Cpt addCpt(int child, ImmutableIntArray parents, int line) throws Refusal {
    Cpt earlier = cpts.get(child);
    if (earlier != null) {
      throw new Refusal(line, "%s already has a table, on line %d", earlier.name(), earlier.line());
    }
    if (parents.contains(child)) {
      throw Cycles.refusal(List.of(child, child), nodes, line);
    }
    int size = reserve(ImmutableIntArray.builder().addAll(parents).add(child).build(), line);
    Cpt cpt = new Cpt(this, child, parents, size, line);
    cpts.put(child, cpt);
    return cpt;
  }

  /** Checks a table's scope, counts it toward the limits and returns its number of entries. */
  int reserve(ImmutableIntArray scope, int line) throws Refusal {
    Limit.SCOPE.check(scope.length(), line);
    double size = 1;
    for (int i = 0; i < scope.length(); i++) {
      if (scope.indexOf(scope.get(i)) < i) {
        throw new Refusal(line, "%s is listed twice for one table", nodes.quoted(scope.get(i)));
      }
      size *= states(scope.get(i)).size();
    }
    if (entryCount + size > Limit.ENTRIES.most) {
      throw new Refusal(
          line,
          "this table has %s entries, which takes the network past the limit of %,d in all;"
              + " use fewer parents or states",
          String.format(Locale.ROOT, size < 1e15 ? "%,.0f" : "%.1e", size),
          Limit.ENTRIES.most);
    }
    entryCount += (long) size;
    return (int) size;
  }

  void addFactor(ImmutableIntArray scope, double[] values, int line) throws Refusal {
    for (double value : values) {
      if (value > 0) {
        factors.add(new Table(scope, ImmutableDoubleArray.copyOf(values)));
        return;
      }
    }
    throw new Refusal(line, "this table is all zeros, which makes every outcome impossible");
  }

  NetworkFile directed() throws Refusal {
    List<Cpt> ordered = new ArrayList<>();
    for (int node = 0; node < declared.size(); node++) {
      Cpt cpt = cpts.get(node);
      if (cpt == null) {
        Name name = declared.get(node).name();
        throw new Refusal(
            name.line(),
            "the node %s has no table of probabilities; add one, or see if the file is cut short",
            name.quoted());
      }
      ordered.add(cpt);
    }
    Cycles.check(ordered, nodes);
    ImmutableList.Builder<Table> tables = ImmutableList.builder();
    for (Cpt cpt : ordered) {
      tables.add(cpt.finish(rows));
    }
    return new NetworkFile(nodeList(), tables.build(), true, rows.note());
  }

  NetworkFile undirected() throws Refusal {
    return new NetworkFile(nodeList(), factors.build(), false, Optional.empty());
  }

  private ImmutableList<Node> nodeList() throws Refusal {
    if (declared.isEmpty()) {
      throw new Refusal(1, "the file declares no nodes");
    }
    ImmutableList.Builder<Node> list = ImmutableList.builder();
    for (Declared node : declared) {
      list.add(new Node(node.name().text(), node.states().list()));
    }
    return list.build();
  }
}
