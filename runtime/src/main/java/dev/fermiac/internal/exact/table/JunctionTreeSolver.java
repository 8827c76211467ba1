package dev.fermiac.internal.exact.table;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.eval.block.NodeOrder;
import dev.fermiac.internal.exact.graph.ExactWorkspace;
import dev.fermiac.internal.exact.graph.Factor;
import dev.fermiac.internal.exact.graph.FactorGraph;
import dev.fermiac.internal.exact.graph.JunctionTree;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** A junction tree for a finite model, kept up to date as a prepared query's evidence changes. */
public final class JunctionTreeSolver {
  /** A derived value over more combinations than this is not worth a table of its own. */
  private static final double MOST_INLINED_ROWS = 1 << 20;

  public final Factorization parts;
  public final ExactWorkspace workspace;

  /** The state of each variable of the graph that the evidence fixes, or -1. */
  public final int[] states;

  /** By slot, an inlined derived value, and the neutral factor that keeps its parents together. */
  public final Map<Integer, Map.Entry<FactorScope, Integer>> inlined = new HashMap<>();

  private final Evidence held;
  private final IntToDoubleFunction constants;
  private final boolean[] changed;

  public JunctionTreeSolver(Program program, Evidence base, Evidence now, long tableLimit) {
    if (program.layout().graph().sized()) {
      throw new InferenceException(
          "exact() cannot serve a model in which the size of a plate is a variable. Use reversibleJump() or likelihoodWeighting()");
    }
    held = now.copy();
    constants = held::value;
    changed = new boolean[program.layout().slots()];
    parts = Conditioning.factorize(program, base, held, tableLimit);
    if (parts.obstacle() != null) {
      throw new InferenceException(
          "exact() cannot serve this model: "
              + parts.obstacle()
              + ". Use guidedImportance(), likelihoodWeighting() or gibbs()");
    }
    List<Factor> factors = new ArrayList<>(parts.graph().factors());
    for (FactorScope scope : parts.inlined) {
      double rows = parts.enumerator.rows(scope);
      for (int part = 0;
          rows <= MOST_INLINED_ROWS && part < parts.layout.valueSize(scope.node, scope.element);
          part++) {
        inlined.put(scope.slot + part, Map.entry(scope, factors.size()));
      }
      if (rows <= MOST_INLINED_ROWS) {
        factors.add(parts.factor(scope.parents, new double[(int) rows], false));
      }
    }
    FactorGraph graph = parts.graph(factors);
    states = Conditioning.unobserved(graph);
    JunctionTree tree = JunctionTree.plan(graph, states.clone(), tableLimit);
    if (!tree.fits() && !inlined.isEmpty()) {
      inlined.clear();
      tree = JunctionTree.plan(parts.graph(), states.clone(), tableLimit);
    }
    if (!tree.fits()) {
      throw new InferenceException(
          "exact() needs tables of "
              + count(tree.totalEntries())
              + " entries for this model and evidence, at 8 bytes each, and its tableLimit is "
              + count((double) tableLimit)
              + ". Raise the limit, or use guidedImportance(), which samples within one");
    }
    workspace = tree.newWorkspace();
  }

  private static String count(double entries) {
    return Double.isInfinite(entries)
        ? "more than 1e308"
        : String.format(Locale.ROOT, entries < 1e15 ? "%,.0f" : "%.1e", entries);
  }

  /** Refills the tables whose constants have changed. Returns false if that is not enough. */
  public boolean update(Evidence now) {
    boolean any = false;
    for (int slot = 0; slot < changed.length; slot++) {
      changed[slot] = parts.isConstant(slot) && now.value(slot) != held.value(slot);
      any |= changed[slot];
      if (changed[slot] && !now.known(slot)) {
        return false;
      }
    }
    held.setTo(now);
    for (int k = 0; any && k < parts.tables.size(); k++) {
      FactorTable table = parts.tables.get(k);
      if (stale(table.scope)) {
        boolean normalized = table.normalized;
        table.fill(constants);
        if (table.failure != null || table.outgrown || table.normalized != normalized) {
          return false;
        }
        workspace.reload(k);
      }
    }
    return true;
  }

  private boolean stale(FactorScope scope) {
    boolean stale = scope.slot >= 0 && changed[scope.slot];
    for (int slot : scope.constants) {
      stale |= changed[slot];
    }
    return stale;
  }

  /** Sets {@link #states} from the evidence. */
  public void observe() {
    for (int variable = 0; variable < states.length; variable++) {
      int slot = parts.slot(variable);
      states[variable] = held.known(slot) ? parts.domain(variable).state(held.value(slot)) : -1;
      if (held.known(slot) && states[variable] < 0) {
        throw Conditioning.impossible(held);
      }
    }
  }

  public Evidence evidence() {
    return held;
  }

  public IntToDoubleFunction constants() {
    return constants;
  }

  /**
   * Makes a forward pass that derives the remaining values once the graph's variables are in its
   * block.
   */
  public ForwardPass completion(int size) {
    ForwardPass forward =
        new ForwardPass(parts.program, held, size, NodeOrder.ofModel(parts.program), false);
    forward.leave(parts.covered, true);
    forward.prepare(held);
    return forward;
  }

  public void put(int[] joint, Block block, int particle) {
    for (int variable = 0; variable < joint.length; variable++) {
      block.set(parts.slot(variable), particle, parts.domain(variable).value(joint[variable]));
    }
  }
}
