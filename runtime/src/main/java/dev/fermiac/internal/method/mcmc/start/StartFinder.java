package dev.fermiac.internal.method.mcmc.start;

import dev.fermiac.internal.eval.block.ZeroWeightDiagnosis;
import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.table.FiniteStart;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds overdispersed initial states of positive density. It draws from the prior; if that
 * overflows, ever nearer the middle of each range; if that breaks hard constraints, from a guide
 * for the finite variables; and mends what is left by local search.
 */
public final class StartFinder {
  private static final int MOST_SLOTS_FOR_GUIDE = 1 << 16;

  private final Terms terms;

  /**
   * Heavy tails can hide a mode where the data are, far out in the prior, so some scouts start
   * there.
   */
  private static final int AT_DATA = 6;

  /** Enough scouts for every level, with as many at random, and those at the data. */
  public static final int SCOUTS = 2 * RandomStart.LEVELS + 2 + AT_DATA;

  private final Readers readers;
  private final Evidence given;
  private @Nullable FiniteStart guide;

  /** Takes evidence that also knows the starting values that the user gave. */
  public StartFinder(Readers readers, Evidence given) {
    this.readers = readers;
    this.given = given;
    terms = readers.terms;
  }

  private synchronized FiniteStart guide() {
    if (guide == null) {
      guide = new FiniteStart(terms.program, terms.evidence);
    }
    return guide;
  }

  /** Starts a chain. The first two take the lowest and highest finite states, to reveal modes. */
  public void start(State state, MarkovBlanket blanket, Rng rng, int chain) {
    StartViolations violations = new StartViolations(state, given);
    RandomStart scatter = new RandomStart(readers, given, state, violations, rng);
    double[] preset = new double[terms.layout.slots()];
    Arrays.setAll(preset, given::value);
    if (scatter.draw(preset, chain < 2 ? 2 * chain - 1 : 0) || scatter.draw(preset, 0)) {
      return;
    }
    for (int shrinks = 0; shrinks < 4; shrinks++) {
      scatter.reach = 2 * Math.pow(0.1, shrinks);
      if (scatter.draw(preset, 0)) {
        return;
      }
    }
    scatter.reach = 0;
    if (preset.length <= MOST_SLOTS_FOR_GUIDE) {
      double[] guided = preset.clone();
      guide().draw(rng, guided);
      Arrays.setAll(guided, slot -> given.known(slot) ? preset[slot] : guided[slot]);
      if (scatter.draw(guided, 0)) {
        return;
      }
      ZeroWeightDiagnosis.requirePossible(terms.program, terms.evidence);
    }
    new StartRepair(readers, given, state, violations, rng).run(blanket);
  }

  /**
   * Starts a scout, whose variables with vague priors may lie as far out as 1,000. Random points in
   * many dimensions are all alike, and miss a narrow mode, so odd scouts put all reals at one level
   * instead.
   */
  public void scatter(State state, MarkovBlanket blanket, Rng rng, int index) {
    StartViolations violations = new StartViolations(state, given);
    RandomStart scatter = new RandomStart(readers, given, state, violations, rng);
    scatter.dispersion = index / 2 % 4;
    scatter.level = index % 2 == 1 ? (index / 2 - 1) % RandomStart.LEVELS : -1;
    if (index >= SCOUTS - AT_DATA) {
      scatter.level = -1;
      scatter.anchor = observedQuantile(((SCOUTS - 1 - index) >> 1) / 2.0);
    }
    double[] preset = new double[terms.layout.slots()];
    Arrays.fill(preset, Double.NaN);
    if (index < 2 || !scatter.draw(preset, 0)) {
      start(state, blanket, rng, index);
    }
  }

  private double observedQuantile(double p) {
    double[] observed =
        IntStream.range(0, terms.layout.slots())
            .filter(
                slot -> terms.evidence.observed(slot) && !terms.layout.owner(slot).kind().finite())
            .mapToDouble(terms.evidence::value)
            .sorted()
            .toArray();
    return observed.length == 0 ? Double.NaN : observed[(int) (p * (observed.length - 1))];
  }
}
