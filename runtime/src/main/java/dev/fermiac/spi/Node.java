package dev.fermiac.spi;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One annotated method in its place in a graph: its role, its type, its plates and its parents.
 * What can be done with its code is in {@link #support}, and what is known of it in {@link
 * #proofs}. A model with time runs on copies of its nodes, which {@link Unroller} makes for each
 * step.
 */
public final class Node {
  /** A parent, taken either at the child's own indices or whole. */
  public record Argument(Node parent, boolean whole) {}

  private final int id;
  private final int step;
  private final Node origin;

  /** What it is to users, and what its code does. They differ where an initial value stands in. */
  private final Declaration named;

  private final Declaration body;

  /** Finds the node that a declaration has in the same graph, and at the right step. */
  private final Function<Declaration, Node> nodes;

  // Copied from those, because inner loops ask for them.
  private final Role role;
  private final int code;
  private final int plateCount;
  private final int valueRank;

  private final KernelSupport support;
  private final Proofs proofs;

  private Argument[] arguments = {};
  private @Nullable Node target;

  Node(Declaration declaration, Function<Declaration, Node> nodes) {
    this(declaration.id, -1, null, declaration, nodes);
  }

  /** Makes a copy that stands for an original, and runs the code of a source. */
  Node(int id, int step, Node origin, Node source, UnaryOperator<Node> copies) {
    this(id, step, origin, source.body, source.nodes.andThen(copies));
  }

  private Node(
      int id,
      int step,
      @Nullable Node origin,
      Declaration body,
      Function<Declaration, Node> nodes) {
    this.id = id;
    this.step = step;
    this.origin = origin == null ? this : origin;
    this.body = body;
    this.nodes = nodes;
    named = origin == null ? body : origin.named;
    role = named.role;
    code = body.id;
    plateCount = body.plates.length;
    valueRank = body.valueRank;
    support =
        new KernelSupport(
            body.narrows, body.hasRows, body.taped, body.branches, body.gradientObstacle);
    proofs = new Proofs(body, nodes);
  }

  /** Finds its parents, once they and it can be looked up. */
  void connect() {
    arguments = new Argument[body.parents.size()];
    for (int k = 0; k < arguments.length; k++) {
      Declaration.Parent parent = body.parents.get(k);
      arguments[k] = new Argument(nodes.apply(parent.declaration()), parent.whole());
    }
    target = body.target == null ? null : nodes.apply(body.target);
  }

  public int id() {
    return id;
  }

  /** Returns the number by which the kernel knows this node. */
  public int code() {
    return code;
  }

  public String name() {
    return step < 0 ? named.name : named.name + "[" + step + "]";
  }

  public Role role() {
    return role;
  }

  public Kind kind() {
    return body.kind;
  }

  /** Returns the states of a finite kind, and otherwise nothing. */
  public List<String> states() {
    return body.states;
  }

  /** Returns the Java type of one element. */
  public Class<?> elementType() {
    return switch (body.kind) {
      case BOOL -> boolean.class;
      case CHOICE -> requireNonNull(body.enumType);
      case INT -> int.class;
      case REAL -> double.class;
    };
  }

  public int plateCount() {
    return plateCount;
  }

  public int plate(int position) {
    return body.plates[position];
  }

  public int valueRank() {
    return valueRank;
  }

  public int argumentCount() {
    return arguments.length;
  }

  public Argument argument(int position) {
    return arguments[position];
  }

  public Stream<Node> parents() {
    return Arrays.stream(arguments).map(Argument::parent);
  }

  /** Returns the probabilities or factor values, last argument fastest and then the own state. */
  public double @Nullable [] givenTable() {
    return body.table;
  }

  /** Returns the variable that a proposal is for. */
  public @Nullable Node target() {
    return target;
  }

  public boolean hasData() {
    return named.hasData;
  }

  public boolean nanIsMissing() {
    return named.nanIsMissing;
  }

  public @Nullable String fieldReader() {
    return named.fieldReader;
  }

  public Timing timing() {
    return named.timing;
  }

  /** Returns the name of the node whose previous or initial value this is. */
  public String subject() {
    return named.subject;
  }

  /** Returns whether users never see it. */
  public boolean hidden() {
    return timing() == Timing.COUNTER || timing() == Timing.PREVIOUS;
  }

  /** Returns the node that a handle names, of which this may be a copy. */
  public Node origin() {
    return origin;
  }

  /** Returns whether this stands for all its copies, and has no slots itself. */
  public boolean series() {
    return origin == this && timing() != Timing.STATIC;
  }

  /** Returns the step of a copy in a whole series, and otherwise -1. */
  public int step() {
    return step;
  }

  /** Returns whether it is a variable whose elements must increase. */
  public boolean increasing() {
    return named.increasing;
  }

  /** Returns whether it is the factor that keeps such a variable so. */
  public boolean orders() {
    return body.orders;
  }

  /** Returns whether it is in a plate whose size is a variable, or takes an array over one. */
  public boolean sized() {
    return body.sized;
  }

  /** Returns whether its value is the size of some plate. */
  public boolean sizesPlates() {
    return body.sizesPlates;
  }

  /**
   * Returns whether it is in a plate whose size is a variable, so that its elements may be absent.
   */
  public boolean mayBeAbsent() {
    return body.mayBeAbsent;
  }

  public KernelSupport support() {
    return support;
  }

  public Proofs proofs() {
    return proofs;
  }

  Declaration named() {
    return named;
  }
}
