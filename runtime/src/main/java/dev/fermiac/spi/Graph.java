package dev.fermiac.spi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's structure, without its data. Each node comes after its parents. */
public final class Graph {
  private final String name;
  private final List<String> plates;
  private final List<Node> nodes;
  private final Map<String, Node> byName;

  /** In a whole series, each original node's copies, by step. */
  private final Map<Node, List<Node>> series;

  private final int steps;
  private final Graph original;

  /** By plate, the variable that its size follows. */
  private final @Nullable Node[] sizes;

  /** Makes a graph of copies of another's nodes. */
  Graph(
      Graph original,
      List<Node> nodes,
      Map<String, Node> byName,
      Map<Node, List<Node>> series,
      int steps) {
    name = original.name;
    plates = original.plates;
    sizes = original.sizes;
    this.original = original;
    this.nodes = List.copyOf(nodes);
    this.byName = byName;
    this.series = series;
    this.steps = steps;
  }

  private Graph(Builder builder) {
    series = Map.of();
    steps = 0;
    name = builder.name;
    plates = List.copyOf(builder.plates);
    List<Node> made = new ArrayList<>();
    Function<Declaration, Node> lookup = declaration -> made.get(declaration.id);
    byName = new LinkedHashMap<>();
    for (Declaration declaration : builder.declarations) {
      Node node = new Node(declaration, lookup);
      made.add(node);
      node.connect();
      if (node.role().valued()) {
        byName.put(node.name(), node);
      }
    }
    nodes = List.copyOf(made);
    original = this;
    sizes = new Node[plates.size()];
    builder.sizes.forEach(
        (plate, variable) -> sizes[plate] = lookup.apply(builder.declared(variable)));
  }

  /**
   * Begins a graph for code that this version of the processor wrote. Every version keeps this
   * signature.
   */
  public static Builder named(String name, String version) {
    Version.require(name, version);
    return named(name);
  }

  public static Builder named(String name) {
    return new Builder(name);
  }

  public String name() {
    return name;
  }

  /** Returns the graph as it was written, whose nodes this one's may be copies of. */
  public Graph original() {
    return original;
  }

  public List<String> plates() {
    return plates;
  }

  /** Returns the variable that a plate's size follows, if it has one. */
  public @Nullable Node sizeOf(int plate) {
    return sizes[plate];
  }

  public int[] platesSizedBy(Node variable) {
    return IntStream.range(0, sizes.length).filter(plate -> sizes[plate] == variable).toArray();
  }

  /** Returns whether the size of any plate is a variable. */
  public boolean sized() {
    return Arrays.stream(sizes).anyMatch(Objects::nonNull);
  }

  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the number of steps in a whole series. */
  public int steps() {
    return steps;
  }

  /** Returns the copies of a node that is a {@linkplain Node#series series}, by step. */
  public List<Node> copies(Node node) {
    return requireNonNull(series.get(node));
  }

  /** Returns the names that can be {@linkplain #find found}, in the order of their nodes. */
  public List<String> names() {
    return List.copyOf(byName.keySet());
  }

  /** Returns the node with a value that has exactly this name. It may be a series. */
  public @Nullable Node find(String name) {
    return byName.get(name);
  }

  /** Collects plates and declarations, in order. */
  public static final class Builder {
    private final String name;
    private final List<String> plates = new ArrayList<>();
    private final List<Declaration> declarations = new ArrayList<>();
    private final Map<Integer, String> sizes = new HashMap<>();
    private final Map<String, Declaration> byName = new HashMap<>();

    private Builder(String name) {
      this.name = name;
    }

    public void plate(String plate) {
      plates.add(plate);
    }

    /** Adds a plate whose size follows a variable. */
    public void plate(String plate, String variable) {
      sizes.put(plates.size(), variable);
      plate(plate);
    }

    public Declaration add(String name, Role role, Kind kind) {
      Declaration declaration = new Declaration(this, declarations.size(), name, role, kind);
      declarations.add(declaration);
      if (role.valued()) {
        byName.put(name, declaration);
      }
      return declaration;
    }

    public void order(String variable) {
      add("the order of " + variable, Role.FACTOR, Kind.REAL).order(declared(variable));
    }

    int plateIndex(String plate) {
      return plates.indexOf(plate);
    }

    Declaration declared(String name) {
      return requireNonNull(byName.get(name), name);
    }

    public Graph build() {
      if (!sizes.isEmpty()) {
        Map<Integer, Declaration> variables = new HashMap<>();
        sizes.forEach((plate, variable) -> variables.put(plate, declared(variable)));
        declarations.forEach(declaration -> declaration.follow(variables));
      }
      return new Graph(this);
    }
  }
}
