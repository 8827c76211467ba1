package dev.fermiac.internal.discrete;

import dev.fermiac.internal.finite.Factor;
import dev.fermiac.internal.finite.FactorGraph;
import dev.fermiac.internal.model.ElementSet;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a model that a factor graph can hold: each finite variable whose ancestors are finite
 * or known, and each observation and factor that depends on nothing else.
 */
final class Factorization {
  /** Says what is asked of a slot before its node is looked at. */
  interface Wishes {
    /** Returns whether the slot's value is given, and so it is no variable of the graph. */
    boolean constant(int slot);

    /** Returns whether a value that cannot be a variable, as a real cannot, is given after all. */
    boolean fallsBackToConstant(int slot);

    /** Returns whether the slot's own distribution does not count, as an input's does not. */
    boolean imposed(int slot);

    /**
     * Returns whether the constants change from particle to particle. Then what depends on no
     * variable is left out, and a derived integer, whose values might change too, is inlined.
     */
    boolean conditional();

    double value(int slot);
  }

  private static final int MANY_ROWS = 1024;

  final Program program;
  final Layout layout;
  final Enumerator enumerator;
  final List<Term> terms = new ArrayList<>();

  /** The derived values that are functions of the graph's variables, but not among them. */
  final List<Piece> inlined = new ArrayList<>();

  /** Which elements have a term, or are imposed. */
  final ElementSet covered;

  private final Wishes wishes;
  private final IntToDoubleFunction constants;
  private final double entryLimit;
  private final PieceFinder finder;
  private final @Nullable Domain[] domains;
  private final int[] variables;
  private final List<Integer> slots = new ArrayList<>();
  private double entries;
  private @Nullable String obstacle;

  /**
   * Tabulates what fits within a limit on the entries of tables that the model does not have yet.
   */
  Factorization(Program program, Wishes wishes, long entryLimit) {
    this.program = program;
    this.wishes = wishes;
    this.entryLimit = (double) Math.min(entryLimit, Integer.MAX_VALUE - 8);
    constants = wishes::value;
    layout = program.layout();
    finder = new PieceFinder(program);
    domains = new Domain[layout.slots()];
    enumerator = new Enumerator(program, domains);
    covered = new ElementSet(layout);
    variables = new int[layout.slots()];
    Arrays.fill(variables, -1);
    for (Node node : program.nodes()) {
      for (int element = 0;
          (node.role().valued() || node.role() == Role.FACTOR) && element < layout.elements(node);
          element++) {
        add(node, element);
      }
    }
  }

  private void add(Node node, int element) {
    int slot = node.role().valued() ? layout.slot(node, element) : -1;
    if (node.role() == Role.VARIABLE && node.valueRank() > 0) {
      addVector(node, element, slot);
      return;
    }
    boolean scalar = slot >= 0 && node.valueRank() == 0;
    boolean constant = scalar && wishes.constant(slot);
    if (constant) {
      finder.status[slot] = PieceFinder.Status.CONSTANT;
      if (wishes.imposed(slot)) {
        return;
      }
    }
    Piece piece = smallest(node, element);
    if (piece == null) {
      fallBack(slot, scalar);
    } else if (wishes.conditional()
        && piece.parents.length == 0
        && (node.role() != Role.VARIABLE || constant)) {
      Arrays.fill(
          finder.status,
          Math.max(0, slot),
          slot < 0 ? 0 : slot + layout.valueSize(node),
          PieceFinder.Status.CONSTANT);
    } else if (node.role() == Role.DERIVED
        && !constant
        && !(scalar
            && (node.kind().finite() || (node.kind() == Kind.INT && !wishes.conditional())))) {
      Arrays.fill(finder.status, slot, slot + layout.valueSize(node), PieceFinder.Status.INLINE);
      inlined.add(piece);
    } else if (!fits(piece, constant || !scalar ? 1 : Math.max(1, node.states().size()))) {
      fallBack(slot, scalar);
    } else if (constant || !scalar) {
      addTerm(piece, null);
    } else {
      addVariable(piece);
    }
  }

  /** Many derived values may follow from a few variables, over which a table is far smaller. */
  private @Nullable Piece smallest(Node node, int element) {
    Piece direct = finder.trace(node, element);
    if (direct == null
        || enumerator.rows(direct) <= MANY_ROWS
        || program.table(node, element) != null) {
      return direct;
    }
    Piece through = finder.trace(node, element, true);
    return through != null && enumerator.rows(through) < enumerator.rows(direct) ? through : direct;
  }

  private void addVector(Node node, int element, int slot) {
    if (!wishes.constant(slot) && !wishes.fallsBackToConstant(slot)) {
      object(layout.name(node, element) + " is continuous and is not observed");
      return;
    }
    int[] own = IntStream.range(slot, slot + layout.valueSize(node)).toArray();
    Arrays.stream(own).forEach(each -> finder.status[each] = PieceFinder.Status.CONSTANT);
    Piece piece = wishes.imposed(slot) ? null : finder.trace(node, element);
    if (piece != null && (piece.parents.length > 0 || !wishes.conditional()) && fits(piece, 1)) {
      int[] read = IntStream.concat(Arrays.stream(piece.constants), Arrays.stream(own)).toArray();
      addTerm(new Piece(node, element, slot, piece.parents, read, piece.between), null);
    }
  }

  private boolean fallBack(int slot, boolean scalar) {
    boolean constant = scalar && wishes.fallsBackToConstant(slot);
    if (constant) {
      finder.status[slot] = PieceFinder.Status.CONSTANT;
    }
    return constant;
  }

  private boolean fits(Piece piece, int states) {
    double needed = enumerator.rows(piece) * states;
    if (piece.node.givenTable() != null || entries + needed <= entryLimit) {
      return true;
    }
    object(
        String.format(
            Locale.ROOT,
            "%s depends on %d variables, so its table needs %,.0f entries, and the limit is %,.0f in all",
            layout.name(piece.node, piece.element),
            piece.parents.length,
            needed,
            entryLimit));
    return false;
  }

  private void addVariable(Piece piece) {
    Node node = piece.node;
    Domain domain =
        node.kind().finite()
            ? Domain.ofStates(node.states().size())
            : node.kind() == Kind.INT ? IntegerValues.of(enumerator, piece, constants) : null;
    if (domain != null && fits(piece, domain.size())) {
      domains[piece.slot] = domain;
      finder.status[piece.slot] = PieceFinder.Status.VARIABLE;
      variables[piece.slot] = slots.size();
      slots.add(piece.slot);
      addTerm(piece, domain);
    } else if (fallBack(piece.slot, true)) {
      addTerm(piece, null);
    } else {
      object(
          layout.name(piece.slot)
              + (node.kind() == Kind.REAL ? " is continuous" : " has too many possible values")
              + " and is not observed");
    }
  }

  private void addTerm(Piece piece, @Nullable Domain own) {
    Term term = new Term(piece, own, enumerator);
    term.fill(constants);
    terms.add(term);
    covered.add(piece.node, piece.element);
    entries += piece.node.givenTable() == null ? term.logValues.length : 0;
  }

  private void object(String reason) {
    obstacle = obstacle == null ? reason : obstacle;
  }

  /** Returns the first reason why some of the model is left out. */
  @Nullable String obstacle() {
    return obstacle;
  }

  int variableCount() {
    return slots.size();
  }

  /** Returns a slot's variable in the graph, or -1. */
  int variable(int slot) {
    return variables[slot];
  }

  int slot(int variable) {
    return slots.get(variable);
  }

  Domain domain(int variable) {
    return enumerator.domain(slot(variable));
  }

  boolean isConstant(int slot) {
    return finder.status[slot] == PieceFinder.Status.CONSTANT;
  }

  Factor factor(Term term) {
    return factor(term.scope(), term.logValues, term.normalized);
  }

  Factor factor(int[] scopeSlots, double[] logValues, boolean conditional) {
    int[] scope = Arrays.stream(scopeSlots).map(this::variable).toArray();
    return new Factor(scope, logValues, conditional ? scope[scope.length - 1] : -1);
  }

  FactorGraph graph(List<Factor> factors) {
    return new FactorGraph(
        IntStream.range(0, slots.size()).map(variable -> domain(variable).size()).toArray(),
        factors);
  }

  FactorGraph graph() {
    return graph(terms.stream().map(this::factor).toList());
  }
}
