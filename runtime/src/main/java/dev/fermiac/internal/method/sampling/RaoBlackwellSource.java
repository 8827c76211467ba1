package dev.fermiac.internal.method.sampling;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.BlockEvaluator;
import dev.fermiac.internal.eval.block.BlockSource;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.exact.table.ConditionalSum;
import dev.fermiac.internal.exact.table.FactorScope;
import dev.fermiac.internal.exact.table.Factorization;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.ElementSet;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.ModelErrors;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Particles in which some finite variables are summed out exactly: Rao-Blackwellisation. */
public final class RaoBlackwellSource implements BlockSource {
  /** Results are remembered for each combination of the boundary, up to this many numbers. */
  private static final int MOST_REMEMBERED = 1 << 22;

  private final Program program;
  private final Layout layout;
  private final BitSet slots;
  private final BlockSource inner;
  private final boolean keepsDraws;
  private final Evidence held;
  private @Nullable ConditionalSum conditional;
  private @Nullable BlockEvaluator evaluator;
  private final Rng rng = RandomStream.unseeded();

  /** By variable, state and particle. */
  private double[][][] shares = {};

  private int[] joint = {};

  /** Whether anything needs values for the summed variables, and not only their probabilities. */
  private boolean redraws;

  /** By combination of the boundary: the log weight, and then every probability. */
  private double[] memo = {};

  private int width;
  private int combinations;

  /**
   * Wraps a source. A plain forward pass also has its weights summed over the slots. Any other
   * keeps its weights, and only its tallies of those slots become exact.
   */
  public RaoBlackwellSource(
      Program program, Evidence base, BitSet slots, BlockSource inner, boolean keepsDraws) {
    this.program = program;
    this.slots = slots;
    this.inner = inner;
    this.keepsDraws = keepsDraws;
    layout = program.layout();
    held = base.copy();
  }

  @Override
  public void prepare(Evidence evidence) {
    inner.prepare(evidence);
    if (conditional != null && held.sameAs(evidence)) {
      return;
    }
    conditional = null;
    held.setTo(evidence);
    if (inner instanceof ForwardPass forward) {
      forward.leave(new ElementSet(layout), false);
    }
    Block pilot =
        inner.draw(0, RandomStream.PILOT.key(0), Columns.LANES, new double[layout.slots()]);
    ConditionalSum built = new ConditionalSum(program, held, slots, pilot);
    Factorization parts = built.parts;
    if (inner instanceof ForwardPass forward) {
      forward.leave(parts.covered, false);
    }
    evaluator = new BlockEvaluator(program.kernel(), pilot, new BlockRng());
    joint = new int[parts.variableCount()];
    shares = new double[joint.length][][];
    redraws = keepsDraws || !parts.inlined.isEmpty();
    width = 1;
    for (int slot = 0; slot < layout.slots(); slot++) {
      int variable = parts.variable(slot);
      if (variable >= 0) {
        shares[variable] = new double[parts.domain(variable).size()][pilot.capacity()];
        width += shares[variable].length;
      }
      pilot.setShares(
          slot,
          variable < 0 ? 0 : parts.domain(variable).value(0),
          variable < 0 ? null : shares[variable]);
    }
    double count =
        Arrays.stream(built.boundary)
            .mapToDouble(slot -> layout.owner(slot).states().size())
            .reduce(1, (a, b) -> a * b);
    combinations = count * width > MOST_REMEMBERED ? 0 : (int) count;
    memo = new double[Math.max(1, combinations) * width];
    Arrays.fill(memo, Double.NaN);
    conditional = built;
  }

  @Override
  public Block draw(long seed, long index, int count, double[] explained) {
    Block block = inner.draw(seed, index, count, explained);
    ConditionalSum exact = requireNonNull(conditional);
    double[] logWeights = block.logWeights();
    rng.restart(seed, RandomStream.COLLAPSED_DRAWS.key(index));
    for (int p = 0; p < count; p++) {
      if (logWeights[p] > Double.NEGATIVE_INFINITY) {
        int at = recall(exact, block, p);
        logWeights[p] += inner instanceof ForwardPass ? memo[at] : 0;
        if (logWeights[p] > Double.NEGATIVE_INFINITY) {
          spread(exact, at + 1, block, p);
        }
      }
    }
    if (redraws && block.firstAlive() >= 0) {
      rederive(exact.parts, block);
    }
    return block;
  }

  /** Returns where a particle's results are, solving for them unless they are remembered. */
  private int recall(ConditionalSum exact, Block block, int particle) {
    int at = 0;
    for (int k = 0; combinations > 0 && k < exact.boundary.length; k++) {
      int slot = exact.boundary[k];
      at = at * layout.owner(slot).states().size() + block.ints(slot)[particle];
    }
    at *= width;
    if (redraws || combinations == 0 || Double.isNaN(memo[at])) {
      memo[at] = exact.solve(block, particle);
      double[][] marginals =
          memo[at] > Double.NEGATIVE_INFINITY ? exact.posterior().marginals() : null;
      for (int variable = 0, next = at + 1;
          marginals != null && variable < joint.length;
          next += shares[variable++].length) {
        System.arraycopy(marginals[variable], 0, memo, next, shares[variable].length);
      }
    }
    return at;
  }

  private void spread(ConditionalSum exact, int from, Block block, int particle) {
    for (double[][] byState : shares) {
      for (double[] column : byState) {
        column[particle] = memo[from++];
      }
    }
    if (redraws) {
      exact.posterior().sample(rng, joint);
      for (int variable = 0; variable < joint.length; variable++) {
        block.set(
            exact.parts.slot(variable),
            particle,
            exact.parts.domain(variable).value(joint[variable]));
      }
    }
  }

  private void rederive(Factorization parts, Block block) {
    block.overwriteDead(0, parts.inlined.isEmpty() ? 0 : layout.slots());
    for (int k = 0; k < parts.inlined.size(); k++) {
      FactorScope scope = parts.inlined.get(k);
      if (k == 0 || parts.inlined.get(k - 1).node != scope.node) {
        requireNonNull(evaluator).invalidateArrays();
      }
      try {
        requireNonNull(evaluator).value(scope.node, scope.element);
      } catch (RuntimeException e) {
        throw ModelErrors.in(layout.name(scope.node, scope.element), e);
      }
    }
  }
}
