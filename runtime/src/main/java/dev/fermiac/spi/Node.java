package dev.fermiac.spi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One annotated method, or one variable of a network file. Generated code describes it through the
 * chained setters, and it never changes once its graph is built.
 *
 * <p>A model with time runs on copies of its nodes, which {@link Unroller} makes for each step.
 */
public final class Node {
  /** A parent, taken either at the child's own indices or whole. */
  public record Argument(Node parent, boolean whole) {}

  /** How a node depends on a variable, and the values that may change a mean's coefficient. */
  public record Proof(Link link, List<Node> affecting) {}

  private static final int[] NO_PLATES = {};

  private final Graph.Builder graph;
  private final int id;
  private final String name;
  private final Role role;
  private final Kind kind;
  private List<String> states;
  private @Nullable Class<?> enumType;
  private int[] plates = NO_PLATES;
  private int valueRank;
  private final List<Argument> arguments = new ArrayList<>();
  private double @Nullable [] table;
  private @Nullable Node target;
  private boolean hasData;
  private boolean nanIsMissing;
  private @Nullable String fieldReader;
  private boolean narrows;
  private boolean orders;
  private boolean sized;
  private boolean sizesPlates;
  private boolean comesAndGoes;
  private boolean hasRows;
  private boolean taped;
  private boolean branches;
  private @Nullable String gradientObstacle;
  private boolean proper;
  private boolean gaussian;
  private Map<Node, Proof> proofs = new HashMap<>();
  private Timing timing = Timing.STATIC;

  /** The name of the node whose previous or initial value this is. */
  private String subject = "";

  private @Nullable Set<Node> linear;
  private List<List<Node>> crossed = List.of();

  /**
   * For a copy: what it stands for, whose code it runs, its step or -1, and its parents' copies.
   */
  private Node origin = this;

  private int code;
  private int step = -1;
  private UnaryOperator<Node> copies = UnaryOperator.identity();

  Node(Graph.Builder graph, int id, String name, Role role, Kind kind) {
    this.graph = graph;
    this.id = id;
    code = id;
    this.name = name;
    this.role = role;
    this.kind = kind;
    this.states = kind == Kind.BOOL ? List.of("false", "true") : List.of();
  }

  /** Returns a copy that stands for this node, or for the one whose initial value this is. */
  Node copy(int id, int step, Node origin, UnaryOperator<Node> copies) {
    Node copy = new Node(graph, id, origin.name, origin.role, kind);
    copy.origin = origin;
    copy.code = code;
    copy.step = step;
    copy.copies = copies;
    copy.states = states;
    copy.enumType = enumType;
    copy.plates = plates;
    copy.valueRank = valueRank;
    copy.table = table;
    copy.hasData = origin.hasData;
    copy.nanIsMissing = origin.nanIsMissing;
    copy.fieldReader = origin.fieldReader;
    copy.timing = origin.timing;
    copy.subject = origin.subject;
    copy.narrows = narrows;
    copy.orders = orders;
    copy.hasRows = hasRows;
    copy.taped = taped;
    copy.branches = branches;
    copy.gradientObstacle = gradientObstacle;
    copy.proper = proper;
    copy.gaussian = gaussian;
    copy.proofs = proofs;
    copy.linear = linear;
    copy.crossed = crossed;
    return copy;
  }

  /** Gives a copy its parents, once they and it can be looked up. */
  void connect(Node source) {
    source.arguments.forEach(
        argument -> arguments.add(new Argument(copies.apply(argument.parent), argument.whole)));
    target = source.target == null ? null : copies.apply(source.target);
  }

  /** Says that the node exists once for each time step. */
  public Node eachStep() {
    timing = Timing.STEPPED;
    return this;
  }

  /** Makes this the input that holds the step's number. */
  public Node counting() {
    timing = Timing.COUNTER;
    return this;
  }

  public Node previousOf(String node) {
    timing = Timing.PREVIOUS;
    subject = node;
    return this;
  }

  public Node initialOf(String node) {
    timing = Timing.INITIAL;
    subject = node;
    return this;
  }

  /**
   * Says that this is a derived value, or a normal variable, that depends on these parents only
   * through a linear function in its value or its mean.
   */
  public Node linearIn(String... parents) {
    linear = Arrays.stream(parents).map(graph::node).collect(Collectors.toSet());
    return this;
  }

  /** Says that two of those parents are multiplied together. */
  public Node crossing(String first, String second) {
    crossed =
        Stream.concat(crossed.stream(), Stream.of(List.of(graph.node(first), graph.node(second))))
            .toList();
    return this;
  }

  /** Returns whether {@link #linearIn} was said, of any parents or none. */
  public boolean linear() {
    return linear != null;
  }

  /** Takes a parent in the graph of one step, as does {@link #crosses}. */
  public boolean isLinearIn(Node parent) {
    return linear != null && linear.contains(parent.origin);
  }

  public boolean crosses(Node first, Node second) {
    for (int k = 0; k < crossed.size(); k++) {
      List<Node> pair = crossed.get(k);
      if (first != second && pair.contains(first.origin) && pair.contains(second.origin)) {
        return true;
      }
    }
    return false;
  }

  public Timing timing() {
    return timing;
  }

  public String subject() {
    return subject;
  }

  /** Returns whether users never see it. */
  public boolean hidden() {
    return timing == Timing.COUNTER || timing == Timing.PREVIOUS;
  }

  /** Returns the node that a handle names, of which this may be a copy. */
  public Node origin() {
    return origin;
  }

  /** Returns whether this stands for all its copies, and has no slots itself. */
  public boolean series() {
    return origin == this && timing != Timing.STATIC;
  }

  /** Returns the number by which the kernel knows this node. */
  public int code() {
    return code;
  }

  /** Returns the step of a copy in a whole series, and otherwise -1. */
  public int step() {
    return step;
  }

  /** Takes the states from an enum. */
  public Node of(Class<? extends Enum<?>> type) {
    enumType = type;
    List<String> names = new ArrayList<>();
    for (Enum<?> constant : type.getEnumConstants()) {
      names.add(constant.name());
    }
    return withStates(names);
  }

  Node withStates(List<String> names) {
    states = List.copyOf(names);
    return this;
  }

  /** Repeats the node over these plates, the last fastest. */
  public Node in(String... names) {
    plates = new int[names.length];
    for (int k = 0; k < names.length; k++) {
      plates[k] = graph.plateIndex(names[k]);
    }
    return this;
  }

  /** Makes each value an array with this many dimensions. */
  public Node array(int rank) {
    valueRank = rank;
    return this;
  }

  /** Adds a parent, taken at this node's own indices. */
  public Node given(String parent) {
    return given(graph.node(parent));
  }

  Node given(Node parent) {
    arguments.add(new Argument(parent, false));
    return this;
  }

  /** Adds a parent, taken with all its plates. */
  public Node givenAll(String parent) {
    arguments.add(new Argument(graph.node(parent), true));
    return this;
  }

  /** Sets the table from numbers with spaces between. As text they take no room in any method. */
  public Node table(String... parts) {
    String[] numbers = String.join(" ", parts).split(" ", -1);
    double[] values = new double[numbers.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Double.parseDouble(numbers[i]);
    }
    return withTable(values);
  }

  Node withTable(double[] values) {
    table = values;
    return this;
  }

  /** Names the variable that a proposal is for. */
  public Node forVariable(String variable) {
    target = graph.node(variable);
    return this;
  }

  /** Says that the model's data hold this variable's values. */
  public Node observed(boolean nanIsMissing) {
    hasData = true;
    this.nanIsMissing = nanIsMissing;
    return this;
  }

  /** Names a method that reads the data field itself, and so would not see other values. */
  public Node fieldReadBy(String method) {
    fieldReader = method;
    return this;
  }

  /** Says that the kernel can tell what this node reads given its discrete parents. */
  public Node narrowing() {
    narrows = true;
    return this;
  }

  /** Says whether the distribution is sure to be normalized, and to be normal or flat. */
  public Node proved(boolean proper, boolean gaussian) {
    this.proper = proper;
    this.gaussian = gaussian;
    return this;
  }

  public Node link(Link link, String variable, String... affecting) {
    proofs.put(
        graph.node(variable), new Proof(link, Arrays.stream(affecting).map(graph::node).toList()));
    return this;
  }

  /** Makes this the factor that keeps a variable increasing. */
  void order(Node variable) {
    orders = true;
    plates = variable.plates;
    timing = variable.timing;
    arguments.add(new Argument(variable, true));
  }

  /**
   * Adds the variables that size its plates or its arrays to its arguments, after those that its
   * code takes.
   */
  void follow(@Nullable Node[] sizes) {
    sizesPlates = Arrays.asList(sizes).contains(this);
    if (role == Role.INPUT) {
      return;
    }
    if (target != null && target.comesAndGoes) {
      plates =
          IntStream.concat(Arrays.stream(plates), Arrays.stream(target.plates))
              .distinct()
              .toArray();
    }
    comesAndGoes = Arrays.stream(plates).anyMatch(plate -> sizes[plate] != null);
    List<Node> variables =
        IntStream.concat(
                Arrays.stream(plates),
                arguments.stream()
                    .filter(Argument::whole)
                    .flatMapToInt(each -> Arrays.stream(each.parent.plates)))
            .boxed()
            .flatMap(plate -> Stream.ofNullable(sizes[plate]))
            .distinct()
            .toList();
    variables.forEach(this::given);
    sized = !variables.isEmpty();
    if (sized) {
      narrows = hasRows = taped = false;
      gradientObstacle = "the size of a plate is the variable " + variables.get(0).name();
    }
  }

  /** Returns whether it is in a plate whose size is a variable, or takes an array over one. */
  public boolean sized() {
    return sized;
  }

  /** Returns whether its value is the size of some plate. */
  public boolean sizesPlates() {
    return sizesPlates;
  }

  /**
   * Returns whether it is in a plate whose size is a variable, so that its elements may be absent.
   */
  public boolean comesAndGoes() {
    return comesAndGoes;
  }

  /** Says that the kernel can evaluate a run of this node's elements at once. */
  public Node withRows() {
    hasRows = true;
    return this;
  }

  /** Says that the kernel can record this node's derivatives. */
  public Node withGradient() {
    taped = true;
    return this;
  }

  /** Says that what the body does may depend on the values of its continuous parents. */
  public Node branching() {
    branches = true;
    return this;
  }

  public boolean branches() {
    return branches;
  }

  /** Says why the kernel cannot record the derivatives of a node that may need them. */
  public Node withoutGradient(String obstacle) {
    gradientObstacle = obstacle;
    return this;
  }

  public boolean taped() {
    return taped;
  }

  public @Nullable String gradientObstacle() {
    return gradientObstacle;
  }

  public boolean hasRows() {
    return hasRows;
  }

  public boolean narrows() {
    return narrows;
  }

  public boolean orders() {
    return orders;
  }

  public boolean proper() {
    return proper || table != null;
  }

  public boolean gaussian() {
    return gaussian;
  }

  public @Nullable Proof proof(Node variable) {
    return proofs.entrySet().stream()
        .filter(entry -> copies.apply(entry.getKey()) == variable)
        .map(Map.Entry::getValue)
        .map(proof -> new Proof(proof.link, proof.affecting.stream().map(copies).toList()))
        .findFirst()
        .orElse(null);
  }

  public int id() {
    return id;
  }

  public String name() {
    return step < 0 ? name : name + "[" + step + "]";
  }

  public Role role() {
    return role;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the states of a finite kind, and otherwise nothing. */
  public List<String> states() {
    return states;
  }

  /** Returns the Java type of one element. */
  public Class<?> elementType() {
    return switch (kind) {
      case BOOL -> boolean.class;
      case CHOICE -> requireNonNull(enumType);
      case INT -> int.class;
      case REAL -> double.class;
    };
  }

  public int plateCount() {
    return plates.length;
  }

  public int plate(int position) {
    return plates[position];
  }

  public int valueRank() {
    return valueRank;
  }

  public int argumentCount() {
    return arguments.size();
  }

  public Stream<Node> parents() {
    return arguments.stream().map(Argument::parent);
  }

  public Argument argument(int position) {
    return arguments.get(position);
  }

  /** Returns the probabilities or factor values, last argument fastest and then the own state. */
  public double @Nullable [] givenTable() {
    return table;
  }

  public @Nullable Node target() {
    return target;
  }

  public boolean hasData() {
    return hasData;
  }

  public boolean nanIsMissing() {
    return nanIsMissing;
  }

  public @Nullable String fieldReader() {
    return fieldReader;
  }
}
