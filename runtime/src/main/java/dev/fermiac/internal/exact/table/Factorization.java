package dev.fermiac.internal.exact.table;

import dev.fermiac.internal.exact.graph.Factor;
import dev.fermiac.internal.exact.graph.FactorGraph;
import dev.fermiac.internal.exact.plan.Domain;
import dev.fermiac.internal.model.ElementSet;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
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
public final class Factorization {
  /** Says what is asked of a slot before its node is looked at. */
  interface SlotRoles {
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
  public final Layout layout;
  public final Enumerator enumerator;
  final List<FactorTable> tables = new ArrayList<>();

  /** The derived values that are functions of the graph's variables, but not among them. */
  public final List<FactorScope> inlined = new ArrayList<>();

  /** Which elements have a term, or are imposed. */
  public final ElementSet covered;

  private final SlotRoles roles;
  private final IntToDoubleFunction constants;
  private final double entryLimit;
  private final FactorScopes finder;
  private final @Nullable Domain[] domains;
  private final int[] variables;
  private final List<Integer> slots = new ArrayList<>();
  private double entries;
  private @Nullable String obstacle;

  /**
   * Tabulates what fits within a limit on the entries of tables that the model does not have yet.
   */
  Factorization(Program program, SlotRoles roles, long entryLimit) {
    this.program = program;
    this.roles = roles;
    this.entryLimit = (double) Math.min(entryLimit, Integer.MAX_VALUE - 8);
    constants = roles::value;
    layout = program.layout();
    finder = new FactorScopes(program);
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
    boolean constant = scalar && roles.constant(slot);
    if (constant) {
      finder.status[slot] = FactorScopes.Status.CONSTANT;
      if (roles.imposed(slot)) {
        return;
      }
    }
    FactorScope scope = smallest(node, element);
    if (scope == null) {
      fallBack(slot, scalar);
    } else if (roles.conditional()
        && scope.parents.length == 0
        && (node.role() != Role.VARIABLE || constant)) {
      Arrays.fill(
          finder.status,
          Math.max(0, slot),
          slot < 0 ? 0 : slot + layout.valueSize(node, element),
          FactorScopes.Status.CONSTANT);
    } else if (node.role() == Role.DERIVED
        && !constant
        && !(scalar
            && (node.kind().finite() || (node.kind() == Kind.INT && !roles.conditional())))) {
      Arrays.fill(
          finder.status, slot, slot + layout.valueSize(node, element), FactorScopes.Status.INLINE);
      inlined.add(scope);
    } else if (!fits(scope, constant || !scalar ? 1 : Math.max(1, node.states().size()))) {
      fallBack(slot, scalar);
    } else if (constant || !scalar) {
      addTable(scope, null);
    } else {
      addVariable(scope);
    }
  }

  /** Many derived values may follow from a few variables, over which a table is far smaller. */
  private @Nullable FactorScope smallest(Node node, int element) {
    FactorScope direct = finder.trace(node, element);
    if (direct == null
        || enumerator.rows(direct) <= MANY_ROWS
        || program.table(node, element) != null) {
      return direct;
    }
    FactorScope through = finder.trace(node, element, true);
    return through != null && enumerator.rows(through) < enumerator.rows(direct) ? through : direct;
  }

  private void addVector(Node node, int element, int slot) {
    if (!roles.constant(slot) && !roles.fallsBackToConstant(slot)) {
      noteObstacle(
          layout.name(node, element)
              + (node.kind() == Kind.REAL ? " is continuous" : " has too many possible values")
              + " and is not observed");
      return;
    }
    int[] own = IntStream.range(slot, slot + layout.valueSize(node, element)).toArray();
    Arrays.stream(own).forEach(each -> finder.status[each] = FactorScopes.Status.CONSTANT);
    FactorScope scope = roles.imposed(slot) ? null : finder.trace(node, element);
    if (scope != null && (scope.parents.length > 0 || !roles.conditional()) && fits(scope, 1)) {
      int[] read = IntStream.concat(Arrays.stream(scope.constants), Arrays.stream(own)).toArray();
      addTable(new FactorScope(node, element, slot, scope.parents, read, scope.between), null);
    }
  }

  private boolean fallBack(int slot, boolean scalar) {
    boolean constant = scalar && roles.fallsBackToConstant(slot);
    if (constant) {
      finder.status[slot] = FactorScopes.Status.CONSTANT;
    }
    return constant;
  }

  private boolean fits(FactorScope scope, int states) {
    double needed = enumerator.rows(scope) * states;
    if (scope.node.givenTable() != null || entries + needed <= entryLimit) {
      return true;
    }
    noteObstacle(
        String.format(
            Locale.ROOT,
            "%s depends on %d variables, so its table needs %,.0f entries, and the limit is %,.0f in all",
            layout.name(scope.node, scope.element),
            scope.parents.length,
            needed,
            entryLimit));
    return false;
  }

  private void addVariable(FactorScope scope) {
    Node node = scope.node;
    Domain domain =
        node.kind().finite()
            ? Domain.ofStates(node.states().size())
            : node.kind() == Kind.INT ? IntegerValues.of(enumerator, scope, constants) : null;
    if (domain != null && fits(scope, domain.size())) {
      domains[scope.slot] = domain;
      finder.status[scope.slot] = FactorScopes.Status.VARIABLE;
      variables[scope.slot] = slots.size();
      slots.add(scope.slot);
      addTable(scope, domain);
    } else if (fallBack(scope.slot, true)) {
      addTable(scope, null);
    } else {
      noteObstacle(
          layout.name(scope.slot)
              + (node.kind() == Kind.REAL ? " is continuous" : " has too many possible values")
              + " and is not observed");
    }
  }

  private void addTable(FactorScope scope, @Nullable Domain own) {
    FactorTable table = new FactorTable(scope, own, enumerator);
    table.fill(constants);
    tables.add(table);
    covered.add(scope.node, scope.element);
    entries += scope.node.givenTable() == null ? table.logValues.length : 0;
  }

  private void noteObstacle(String reason) {
    obstacle = obstacle == null ? reason : obstacle;
  }

  /** Returns the first reason why some of the model is left out. */
  public @Nullable String obstacle() {
    return obstacle;
  }

  public int variableCount() {
    return slots.size();
  }

  /** Returns a slot's variable in the graph, or -1. */
  public int variable(int slot) {
    return variables[slot];
  }

  public int slot(int variable) {
    return slots.get(variable);
  }

  public Domain domain(int variable) {
    return enumerator.domain(slot(variable));
  }

  boolean isConstant(int slot) {
    return finder.status[slot] == FactorScopes.Status.CONSTANT;
  }

  Factor factor(FactorTable table) {
    return factor(table.slots(), table.logValues, table.normalized);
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

  public FactorGraph graph() {
    return graph(tables.stream().map(this::factor).toList());
  }
}
