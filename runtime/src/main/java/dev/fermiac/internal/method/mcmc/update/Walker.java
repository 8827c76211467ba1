package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.density.CompiledDensity;
import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.spi.family.Rng;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One moving state of a Markov chain, with its generator and what its updates share. A tempered
 * chain has one at each temperature.
 */
public final class Walker implements CompiledDensity.Chance {
  static final IntPredicate NONE = term -> false;

  public final Terms terms;
  public final State state;
  public final MarkovBlanket blanket;
  public final Rng rng;
  public final OverflowCheck overflow;

  /** This sweep's contribution to each series. Exact updates write probabilities here. */
  public final double[] row;

  /** Whether step sizes may still change, which they must not once draws are kept. */
  public boolean adapting;

  /** Whether this sweep must rely on nothing that earlier ones cached. */
  public boolean firstSweep = true;

  /** A slot that came too near a bound for a slice or a walk to be right, or -1. */
  public int slotAtBound = -1;

  /** The updates that follow a gradient, each of which keeps count of its diagnostics. */
  public final List<HamiltonianUpdate> hamiltonians = new ArrayList<>();

  /** Whether the state must be whole after this sweep, even in warm-up. */
  public boolean watched;

  final List<double[]> scales = new ArrayList<>();
  public final ChainStatistics statistics;
  private final Support support = new Support();
  private int[] finiteStates = {};
  private @Nullable Marginalizer marginalizer;

  public Walker(Readers readers, ChainStatistics statistics, Rng rng) {
    this.statistics = statistics;
    this.rng = rng;
    terms = readers.terms;
    state = new State(terms);
    blanket = new MarkovBlanket(state, readers);
    overflow = new OverflowCheck(this);
    row = new double[statistics.count()];
  }

  /** Returns room for an int for each slot, which any step may use while it runs. */
  int[] finiteStates() {
    if (finiteStates.length == 0) {
      finiteStates = new int[terms.layout.slots()];
    }
    return finiteStates;
  }

  public void sumOut(Marginalizer marginalizer) {
    this.marginalizer = marginalizer;
  }

  /**
   * Returns where a variable may move, which holds until the next call. A collapsed parent is
   * summed out of the move, so its current value must not narrow that.
   */
  Support support(int term) {
    support.clear();
    if (marginalizer != null && marginalizer.test(term)) {
      marginalizer.widen(support, term);
    } else {
      support.include(state.distribution(term));
    }
    return support;
  }

  /** Returns whether a variable's own distribution depends on a collapsed one. */
  boolean followsCollapsed(int term) {
    return marginalizer != null && marginalizer.test(term);
  }

  /** Returns the log density of the current blanket, with any collapsed variables summed out. */
  double logDensity(boolean probing) {
    return marginalizer == null
        ? blanket.logDensity(probing, NONE)
        : marginalizer.logDensity(probing);
  }

  /** Returns the log density of the whole state, after bringing its derived values up to date. */
  public double wholeLogDensity() {
    Interrupts.check();
    blanket.ofAll();
    return logDensity(true);
  }

  /** Returns a copy of the step sizes of all its updates. */
  public double[][] scales() {
    return scales.stream().map(double[]::clone).toArray(double[][]::new);
  }

  /** Takes the step sizes of another walker with the same plan. */
  public void setScales(double[][] others) {
    for (int k = 0; k < Math.min(others.length, scales.size()); k++) {
      System.arraycopy(others[k], 0, scales.get(k), 0, others[k].length);
    }
  }

  /** Makes the state whole again once the blanket's variables have their new values. */
  void settle() {
    if (marginalizer == null) {
      blanket.derive();
    } else {
      marginalizer.settle();
    }
  }

  /** Draws from weights in proportion, and records them as a finite slot's probabilities. */
  int choose(int slot, double[] weights, int count, double total) {
    record(slot, weights, total);
    return pick(weights, count, total);
  }

  @Override
  public void record(int slot, double[] weights, double total) {
    statistics.share(row, slot, weights, 1 / total);
  }

  @Override
  public int pick(double[] weights, int count, double total) {
    double target = rng.uniform() * total;
    int chosen = 0;
    for (int k = 0; k < count && target > 0; k++) {
      chosen = weights[k] > 0 ? k : chosen;
      target -= weights[k];
    }
    return chosen;
  }
}
