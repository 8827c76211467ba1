package dev.fermiac.spi;

import dev.fermiac.spi.family.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What generated code says of one annotated method, or of one variable of a network file. It never
 * changes once its graph is built, and is then read through a {@link Node}.
 */
public final class Declaration {
  /** A parent, taken either at the child's own indices or whole. */
  record Parent(Declaration declaration, boolean whole) {}

  /** A {@link Proofs.Conjugacy}, before there are nodes. */
  record Claim(Link link, List<Declaration> affecting) {}

  final int id;
  final String name;
  final Role role;
  final Kind kind;
  final List<Parent> parents = new ArrayList<>();
  List<String> states;
  @Nullable Class<?> enumType;
  int[] plates = {};
  int valueRank;
  double @Nullable [] table;
  @Nullable Declaration target;
  Timing timing = Timing.STATIC;
  String subject = "";
  boolean hasData;
  boolean nanIsMissing;
  @Nullable String fieldReader;
  boolean orders;
  boolean increasing;
  boolean sized;
  boolean sizesPlates;
  boolean mayBeAbsent;

  // What the kernel can do with the body.
  boolean narrows;
  boolean hasRows;
  boolean taped;
  boolean branches;
  @Nullable String gradientObstacle;

  // What the processor has proved of it.
  boolean proper;
  boolean gaussian;
  boolean atoms;
  final Map<Declaration, Claim> claims = new LinkedHashMap<>();
  @Nullable Set<Declaration> linear;
  final List<List<Declaration>> crossed = new ArrayList<>();

  private final Graph.Builder graph;

  Declaration(Graph.Builder graph, int id, String name, Role role, Kind kind) {
    this.graph = graph;
    this.id = id;
    this.name = name;
    this.role = role;
    this.kind = kind;
    states = kind == Kind.BOOL ? List.of("false", "true") : List.of();
  }

  /** Takes the states from an enum. */
  public Declaration of(Class<? extends Enum<?>> type) {
    enumType = type;
    List<String> names = new ArrayList<>();
    for (Enum<?> constant : type.getEnumConstants()) {
      names.add(constant.name());
    }
    return withStates(names);
  }

  Declaration withStates(List<String> names) {
    states = List.copyOf(names);
    return this;
  }

  /** Repeats it over these plates, the last fastest. */
  public Declaration in(String... names) {
    plates = new int[names.length];
    for (int k = 0; k < names.length; k++) {
      plates[k] = graph.plateIndex(names[k]);
    }
    return this;
  }

  /** Makes each value an array with this many dimensions. */
  public Declaration array(int rank) {
    valueRank = rank;
    return this;
  }

  /** Adds a parent, taken at this one's own indices. */
  public Declaration given(String parent) {
    return given(graph.declared(parent));
  }

  Declaration given(Declaration parent) {
    parents.add(new Parent(parent, false));
    return this;
  }

  /** Adds a parent, taken with all its plates. */
  public Declaration givenAll(String parent) {
    parents.add(new Parent(graph.declared(parent), true));
    return this;
  }

  /** Sets the table from numbers with spaces between. As text they take no room in any method. */
  public Declaration table(String... parts) {
    String[] numbers = String.join(" ", parts).split(" ", -1);
    table = new double[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      table[i] = Double.parseDouble(numbers[i]);
    }
    return this;
  }

  /** Names the variable that a proposal is for. */
  public Declaration forVariable(String variable) {
    target = graph.declared(variable);
    return this;
  }

  /** Says that it exists once for each time step. */
  public Declaration eachStep() {
    timing = Timing.STEPPED;
    return this;
  }

  /** Makes this the input that holds the step's number. */
  public Declaration counting() {
    timing = Timing.COUNTER;
    return this;
  }

  public Declaration previousOf(String node) {
    timing = Timing.PREVIOUS;
    subject = node;
    return this;
  }

  public Declaration initialOf(String node) {
    timing = Timing.INITIAL;
    subject = node;
    return this;
  }

  /** Says that the model's data hold this variable's values. */
  public Declaration observed(boolean nanIsMissing) {
    hasData = true;
    this.nanIsMissing = nanIsMissing;
    return this;
  }

  /** Names a method that reads the data field itself, and so would not see other values. */
  public Declaration fieldReadBy(String method) {
    fieldReader = method;
    return this;
  }

  /** Says that the kernel can tell what it reads given its discrete parents. */
  public Declaration narrowing() {
    narrows = true;
    return this;
  }

  /** Says that the kernel can evaluate a run of its elements at once. */
  public Declaration withRows() {
    hasRows = true;
    return this;
  }

  /** Says that the kernel can record its derivatives. */
  public Declaration withGradient() {
    taped = true;
    return this;
  }

  /** Says why the kernel cannot record derivatives that may be needed. */
  public Declaration withoutGradient(String obstacle) {
    gradientObstacle = obstacle;
    return this;
  }

  /** Says that what the body does may depend on the values of its continuous parents. */
  public Declaration branching() {
    branches = true;
    return this;
  }

  /** Says that the distribution is sure to be normalized. */
  public Declaration proper() {
    proper = true;
    return this;
  }

  /** Says that the distribution is always normal, or always flat. */
  public Declaration gaussian() {
    gaussian = true;
    return this;
  }

  /** Says how it depends on a variable, and which values may change a mean's coefficient. */
  public Declaration link(Link link, String variable, String... affecting) {
    claims.put(graph.declared(variable), new Claim(link, declared(affecting)));
    return this;
  }

  /**
   * Says that this is a derived value, or a normal variable, that depends on these parents only
   * through a linear function in its value or its mean.
   */
  public Declaration linearIn(String... parents) {
    linear = Set.copyOf(declared(parents));
    return this;
  }

  /** Says that two of those parents are multiplied together. */
  public Declaration crossing(String first, String second) {
    crossed.add(declared(first, second));
    return this;
  }

  private List<Declaration> declared(String... names) {
    List<Declaration> found = new ArrayList<>();
    for (String each : names) {
      found.add(graph.declared(each));
    }
    return found;
  }

  /** Makes this the factor that keeps a variable increasing. */
  void order(Declaration variable) {
    orders = true;
    variable.increasing = true;
    plates = variable.plates;
    timing = variable.timing;
    parents.add(new Parent(variable, true));
  }

  /**
   * Adds the variables that size its plates or its arrays to its parents, after those that its code
   * takes.
   */
  void follow(Map<Integer, Declaration> sizes) {
    sizesPlates = sizes.containsValue(this);
    if (role == Role.INPUT) {
      return;
    }
    if (target != null && target.mayBeAbsent) {
      plates =
          IntStream.concat(Arrays.stream(plates), Arrays.stream(target.plates))
              .distinct()
              .toArray();
    }
    mayBeAbsent = Arrays.stream(plates).anyMatch(sizes::containsKey);
    List<Declaration> variables =
        IntStream.concat(
                Arrays.stream(plates),
                parents.stream()
                    .filter(Parent::whole)
                    .flatMapToInt(each -> Arrays.stream(each.declaration.plates)))
            .boxed()
            .flatMap(plate -> Stream.ofNullable(sizes.get(plate)))
            .distinct()
            .toList();
    variables.forEach(this::given);
    sized = !variables.isEmpty();
    if (sized) {
      narrows = hasRows = taped = false;
      gradientObstacle = "the size of a plate is the variable " + variables.get(0).name;
    }
  }

  /** Says that it may have a mass at a bound, as a censored real does. */
  public Declaration atoms() {
    atoms = true;
    return this;
  }
}
