package dev.fermiac.internal.method.exact;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.exact.table.Conditioning;
import dev.fermiac.internal.exact.table.Enumerator;
import dev.fermiac.internal.exact.table.FactorScope;
import dev.fermiac.internal.exact.table.Factorization;
import dev.fermiac.internal.exact.table.JunctionTreeSolver;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.ModelErrors;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.EvidenceEstimates;
import dev.fermiac.internal.posterior.IndependentDraws;
import dev.fermiac.internal.posterior.MarginalQuantiles;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.Summary;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Exact answers. A derived real value's are worked out when asked for, so queries take a lock. */
final class ExactSummary implements Summary, MarginalQuantiles, EvidenceEstimates, Enumerator.Rows {
  private static final int DRAWS = 10_000;

  final JunctionTreeSolver solver;
  private final Factorization parts;
  private final @Nullable FactorScope[] scopes;
  private final int[] neutralFactors;
  private double logEvidence;
  private double[][] marginals = {};
  private @Nullable Sample sample;

  // The distribution of the slot that was last asked about.
  private double[] values = {};
  private double[] probabilities = {};
  private int size;
  private int loaded;

  ExactSummary(JunctionTreeSolver solver) {
    this.solver = solver;
    parts = solver.parts;
    scopes = new FactorScope[parts.layout.slots()];
    neutralFactors = new int[scopes.length];
    solver.inlined.forEach(
        (slot, entry) -> {
          scopes[slot] = entry.getKey();
          neutralFactors[slot] = entry.getValue();
        });
  }

  void solve() {
    sample = null;
    solver.observe();
    logEvidence = solver.workspace.logEvidence(solver.states);
    if (logEvidence == Double.NEGATIVE_INFINITY) {
      throw Conditioning.impossible(solver.evidence());
    }
    marginals = solver.workspace.marginals();
  }

  private void load(int slot) {
    int variable = parts.variable(slot);
    FactorScope scope = scopes[slot];
    if (variable < 0 && scope == null) {
      throw new InferenceException(
          parts.layout.name(slot)
              + " depends on too many variables for exact(). Use guidedImportance() for it");
    }
    size = scope == null ? marginals[variable].length : (int) parts.enumerator.rows(scope);
    if (values.length < size) {
      values = new double[size];
      probabilities = new double[size];
    }
    if (scope != null) {
      loaded = slot;
      solver.workspace.factorMarginal(neutralFactors[slot], probabilities);
      parts.enumerator.enumerate(scope, solver.constants(), this);
    }
    for (int state = 0; scope == null && state < size; state++) {
      values[state] = parts.domain(variable).value(state);
      probabilities[state] = marginals[variable][state];
    }
  }

  @Override
  public void take(int row, int particle) {
    values[row] = probabilities[row] > 0 ? parts.enumerator.value(loaded, particle) : 0;
  }

  @Override
  public void fail(int row, RuntimeException failure) {
    values[row] = 0;
    if (probabilities[row] > 0) {
      throw ModelErrors.in(parts.layout.name(loaded), failure);
    }
  }

  @Override
  public synchronized double probability(int slot, int value) {
    load(slot);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += values[i] == value ? probabilities[i] : 0;
    }
    return Math.min(1, sum);
  }

  @Override
  public synchronized double quantile(int slot, double p) {
    load(slot);
    double below = 0;
    double quantile = Double.NaN;
    for (int i :
        IntStream.range(0, size)
            .filter(k -> probabilities[k] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> values[k]))
            .toList()) {
      quantile = values[i];
      below += probabilities[i];
      if (below >= p - 1e-12) {
        break;
      }
    }
    return quantile;
  }

  @Override
  public boolean hasMarginal(int slot) {
    return true;
  }

  @Override
  public synchronized double mean(int slot) {
    load(slot);
    double mean = 0;
    for (int i = 0; i < size; i++) {
      mean += probabilities[i] * values[i];
    }
    return Summary.finite(mean, parts.layout, slot);
  }

  @Override
  public synchronized double sd(int slot) {
    double mean = mean(slot);
    double variance = 0;
    for (int i = 0; i < size; i++) {
      variance += probabilities[i] * (values[i] - mean) * (values[i] - mean);
    }
    return Math.sqrt(variance);
  }

  /** Draws are made only if a query needs them, and estimates from them have errors. */
  @Override
  public synchronized Sample sample() {
    if (sample == null) {
      Draws draws = new Draws(solver.evidence());
      ForwardPass forward = solver.completion(Columns.LANES);
      int[] joint = new int[solver.states.length];
      double[] unused = new double[scopes.length];
      for (int index = 0; draws.size() < DRAWS; index++) {
        Block block = forward.begin(seed(), index, Columns.LANES);
        for (int p = 0; p < block.count(); p++) {
          solver.workspace.sample(forward.rng(), joint);
          solver.put(joint, block, p);
        }
        draws.add(forward.finish(unused));
      }
      sample = new IndependentDraws(draws);
    }
    return sample;
  }

  @Override
  public boolean exact() {
    return true;
  }

  @Override
  public double probabilityError(int slot, int value) {
    return 0;
  }

  @Override
  public double meanError(int slot) {
    return 0;
  }

  @Override
  public double sdError(int slot) {
    return 0;
  }

  @Override
  public double logEvidence() {
    return logEvidence;
  }

  @Override
  public double logEvidenceError() {
    return 0;
  }

  @Override
  public double effectiveSampleSize() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public long samples() {
    return 0;
  }

  @Override
  public long seed() {
    return 0;
  }

  @Override
  public int warningKinds() {
    return 0;
  }

  @Override
  public List<Warning> warnings() {
    return List.of();
  }
}
