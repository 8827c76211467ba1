package dev.fermiac.internal.discrete;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.finite.ExactWorkspace;
import dev.fermiac.internal.finite.Factor;
import dev.fermiac.internal.finite.FactorGraph;
import dev.fermiac.internal.finite.JunctionTree;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.particle.Block;
import dev.fermiac.internal.particle.Order;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.particle.Sweep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** A junction tree for a finite model, kept up to date as a prepared query's evidence changes. */
final class Solver {
  /** A derived value over more combinations than this is not worth a table of its own. */
  private static final double MOST_INLINED_ROWS = 1 << 20;

  final Factorization parts;
  final ExactWorkspace workspace;

  /** The state of each variable of the graph that the evidence fixes, or -1. */
  final int[] states;

  /** By slot, an inlined derived value, and the neutral factor that keeps its parents together. */
  final Map<Integer, Map.Entry<Piece, Integer>> inlined = new HashMap<>();

  private final Evidence held;
  private final IntToDoubleFunction constants;
  private final boolean[] changed;

  Solver(Program program, Evidence base, Evidence now, long tableLimit) {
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
    for (Piece piece : parts.inlined) {
      double rows = parts.enumerator.rows(piece);
      for (int part = 0;
          rows <= MOST_INLINED_ROWS && part < parts.layout.valueSize(piece.node);
          part++) {
        inlined.put(piece.slot + part, Map.entry(piece, factors.size()));
      }
      if (rows <= MOST_INLINED_ROWS) {
        factors.add(parts.factor(piece.parents, new double[(int) rows], false));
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
  boolean update(Evidence now) {
    boolean any = false;
    for (int slot = 0; slot < changed.length; slot++) {
      changed[slot] = parts.isConstant(slot) && now.value(slot) != held.value(slot);
      any |= changed[slot];
      if (changed[slot] && !now.known(slot)) {
        return false;
      }
    }
    held.setTo(now);
    for (int k = 0; any && k < parts.terms.size(); k++) {
      Term term = parts.terms.get(k);
      if (stale(term.piece)) {
        boolean normalized = term.normalized;
        term.fill(constants);
        if (term.failure != null || term.outgrown || term.normalized != normalized) {
          return false;
        }
        workspace.reload(k);
      }
    }
    return true;
  }

  private boolean stale(Piece piece) {
    boolean stale = piece.slot >= 0 && changed[piece.slot];
    for (int slot : piece.constants) {
      stale |= changed[slot];
    }
    return stale;
  }

  /** Sets {@link #states} from the evidence. */
  void observe() {
    for (int variable = 0; variable < states.length; variable++) {
      int slot = parts.slot(variable);
      states[variable] = held.known(slot) ? parts.domain(variable).state(held.value(slot)) : -1;
      if (held.known(slot) && states[variable] < 0) {
        throw Conditioning.impossible(held);
      }
    }
  }

  Evidence evidence() {
    return held;
  }

  IntToDoubleFunction constants() {
    return constants;
  }

  /**
   * Makes a sweep that derives the remaining values once the graph's variables are in its block.
   */
  Sweep completion(int size) {
    Sweep sweep = new Sweep(parts.program, held, size, Order.ofModel(parts.program), false);
    sweep.leave(parts.covered, true);
    sweep.prepare(held);
    return sweep;
  }

  void put(int[] joint, Block block, int particle) {
    for (int variable = 0; variable < joint.length; variable++) {
      block.set(parts.slot(variable), particle, parts.domain(variable).value(joint[variable]));
    }
  }
}
