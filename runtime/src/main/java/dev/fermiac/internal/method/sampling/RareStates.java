package dev.fermiac.internal.method.sampling;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.Cpds;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Table;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for states too unlikely to have been drawn that would change the answer, by defensive
 * importance sampling. A short extra run forces a discrete variable or two of each particle into
 * any state, and corrects the weights for that.
 */
public final class RareStates {
  /** What the main run found. */
  public interface Findings {
    long samples();

    double logEvidence();

    /** Returns the share of the evidence that may be missing without harm. */
    double tolerance();

    /** Returns whether the run cannot have accounted for a particle forced into this state. */
    boolean missed(double logWeight, int slot, int value);

    /** Returns NaN for a slot whose mean is not to be checked. */
    double mean(int slot);

    double meanError(int slot);
  }

  private static final int MOST_VALUES = 1024;
  private static final double DEEPEST_TAIL = 1e-15;
  private static final double FORCED_PER_PARTICLE = 1.5;
  private static final int TRIALS_PER_VARIABLE = 32;

  /** The probe may cost this share of the run, or one block. */
  private static final double BUDGET = 0.03;

  private final Layout layout;
  private final BitSet exempt;
  private final ForwardPass forward;
  private final int count;
  private final int variables;
  private final double rate;
  private final double[] explained;
  private final double[] shifts;
  private final int[] numeric;

  // By particle: how much forcing overstates its chance, and its least likely forced state.
  private final double[] corrections;
  private final double[] chances;
  private final int[] slots;

  private RareStates(
      Program program, Evidence base, ForwardPass forward, BitSet exempt, int variables) {
    this.forward = forward;
    this.exempt = exempt;
    this.variables = variables;
    layout = program.layout();
    count = forward.block().capacity();
    rate = Math.min(0.5, FORCED_PER_PARTICLE / variables);
    explained = new double[layout.slots()];
    numeric =
        IntStream.range(0, layout.slots())
            .filter(slot -> !base.known(slot) && !layout.owner(slot).kind().finite())
            .toArray();
    shifts = new double[numeric.length];
    corrections = new double[count];
    chances = new double[count];
    slots = new int[count];
    forward.onDraw(this::force);
  }

  /** Returns null if the model has no discrete variable but the exempt ones. */
  public static @Nullable RareStates of(
      Program program, Evidence base, Supplier<ForwardPass> forwardPasses, BitSet exempt) {
    Layout layout = program.layout();
    long variables =
        IntStream.range(0, layout.slots())
            .filter(
                slot ->
                    !base.known(slot)
                        && !exempt.get(slot)
                        && layout.owner(slot).role() == Role.VARIABLE
                        && layout.owner(slot).kind() != Kind.REAL)
            .count();
    return variables == 0
        ? null
        : new RareStates(program, base, forwardPasses.get(), exempt, (int) variables);
  }

  /** Returns a slot with a neglected state that matters, or -1. */
  public int find(Evidence evidence, long seed, Findings run) {
    forward.prepare(evidence);
    long blocks =
        Math.max(
            1,
            (long)
                    Math.min(
                        BUDGET * (double) run.samples(), (double) variables * TRIALS_PER_VARIABLE)
                / count);
    Arrays.fill(shifts, 0);
    double missed = 0;
    for (long index = 0; index < blocks; index++) {
      Arrays.fill(corrections, 1);
      Arrays.fill(chances, 1);
      Block block;
      try {
        block = forward.draw(seed, RandomStream.RARE_STATES.key(index), count, explained);
      } catch (InferenceException e) {
        continue; // the model fails only where no run would go
      }
      for (int p = 0; p < count; p++) {
        double logWeight = block.logWeights()[p];
        if (corrections[p] > 0.05 || logWeight == Double.NEGATIVE_INFINITY) {
          continue;
        }
        double share =
            Math.exp(logWeight - run.logEvidence() + Math.log(corrections[p]))
                / (double) (blocks * count);
        missed += run.missed(logWeight, slots[p], block.ints(slots[p])[p]) ? share : 0;
        if (missed > run.tolerance()
            || (chances[p] * (double) run.samples() < 3 && shiftsAMean(block, p, share, run))) {
          return slots[p];
        }
      }
    }
    return -1;
  }

  private boolean shiftsAMean(Block block, int particle, double share, Findings run) {
    for (int k = 0; k < numeric.length; k++) {
      double mean = run.mean(numeric[k]);
      if (!Double.isNaN(mean)) {
        shifts[k] += share * (block.get(numeric[k], particle) - mean);
        if (Math.abs(shifts[k]) > 4 * run.meanError(numeric[k])) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Forces some particles of a slot that has just been drawn, from a table or else from these laws.
   */
  private void force(
      int slot, Block block, @Nullable Table table, int[] rows, @Nullable Cpds cpds, Rng rng) {
    int[] column = block.ints(slot);
    double logMiss = Math.log1p(-rate);
    for (double at = Math.log(rng.uniform()) / logMiss;
        at < block.count() && !exempt.get(slot);
        at = Math.floor(at) + 1 + Math.log(rng.uniform()) / logMiss) {
      int p = (int) at;
      Law law = table != null ? null : requireNonNull(cpds).law(p);
      double values = law == null ? requireNonNull(table).states() : law.upper() - law.lower() + 1;
      if (law == null) {
        int state = rng.nextInt((int) values);
        double chance = requireNonNull(table).values(state)[rows[p]];
        take(column, slot, p, state, chance, 1 / values);
      } else if (values <= MOST_VALUES) {
        int value = (int) law.lower() + rng.nextInt((int) values);
        take(column, slot, p, value, Math.exp(law.logDensity(value) - law.logMass()), 1 / values);
      } else if (Double.isFinite(law.lower())) {
        forceUpward(column, slot, p, law, rng);
      }
    }
  }

  /** Steps up from the drawn value by a distance that is uniform on a log scale. */
  private void forceUpward(int[] column, int slot, int p, Law law, Rng rng) {
    double reach = Math.log(32 + 2 * Math.min(1e8, column[p] - law.lower()));
    double step = Math.floor(Math.exp(reach * rng.uniform()));
    double value = Math.min(Integer.MAX_VALUE, column[p] + step);
    double chance = Math.exp(law.logDensity(value) - law.logMass());
    take(
        column,
        slot,
        p,
        (int) value,
        chance < DEEPEST_TAIL * DEEPEST_TAIL ? 0 : chance,
        Math.log1p(1 / step) / reach);
  }

  private void take(int[] column, int slot, int p, int value, double chance, double forcedChance) {
    if (chance > 0) {
      column[p] = value;
      corrections[p] *= chance / ((1 - rate) * chance + rate * forcedChance);
      slots[p] = chance <= chances[p] ? slot : slots[p];
      chances[p] = Math.min(chances[p], chance);
    }
  }
}
