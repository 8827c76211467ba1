package dev.fermiac.internal.method.mcmc.modes;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.density.FixedCoordinates;
import dev.fermiac.internal.eval.state.Baseline;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.Sweep;
import dev.fermiac.internal.method.mcmc.start.StartFinder;
import dev.fermiac.internal.work.Team;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.transform.IntervalTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The modes in which scouts from overdispersed starts come to rest, the heaviest first. */
public final class ModeSurvey {
  private static final int SCOUTS = StartFinder.SCOUTS;
  private static final int ROUND = 20;
  private static final int MOST_ROUNDS = 12;
  private static final int MOST_BASINS = 12;

  /** A region with a log mass this far below the heaviest does not matter. */
  private static final double NEGLIGIBLE = 15;

  /** How many of its sds the stand-in for an improper prior reaches beyond a region. */
  private static final double MARGIN = 3;

  public final List<Basin> basins = new ArrayList<>();
  final FixedCoordinates coordinates;
  final int[] slots;
  private final ChainSetup setup;

  /** Also fits the stand-ins for improper priors, so that they cover every region. */
  public ModeSurvey(ChainSetup setup, Team team, BooleanSupplier outOfTime) {
    this.setup = setup;
    coordinates = setup.coordinates();
    slots = setup.discreteSlots();
    @Nullable Basin[] found = new Basin[SCOUTS];
    team.forEach(
        SCOUTS,
        index -> found[index] = index > 1 && outOfTime.getAsBoolean() ? null : explore(index));
    List<Basin> sorted =
        Arrays.stream(found)
            .filter(Objects::nonNull)
            .filter(basin -> Double.isFinite(basin.logMass()))
            .sorted(Comparator.comparingDouble(basin -> -basin.logMass()))
            .toList();
    for (Basin basin : sorted) {
      if (basin.logMass() > sorted.get(0).logMass() - NEGLIGIBLE - basin.noise()) {
        basins.stream()
            .filter(known -> !known.apartFrom(basin))
            .findFirst()
            .ifPresentOrElse(known -> known.absorb(basin), () -> basins.add(basin));
      }
    }
    fit(requireNonNull(setup.first.state.temperature()).baseline);
    basins.subList(Math.min(MOST_BASINS, basins.size()), basins.size()).clear();
  }

  private @Nullable Basin explore(int index) {
    try {
      Sweep scout = new Sweep(setup.plan, setup.scout(index));
      scout.walker.adapting = true;
      double before = Double.NEGATIVE_INFINITY;
      for (int round = 0; round < MOST_ROUNDS; round++) {
        double now = watch(scout, ROUND).meanLogDensity();
        if (now < before + 1) {
          break;
        }
        before = now;
      }
      return watch(scout, 2 * ROUND);
    } catch (InferenceException e) {
      return null; // a model may fail this far out, and the chains report what they meet themselves
    }
  }

  private Basin watch(Sweep scout, int sweeps) {
    Basin basin = new Basin(coordinates, slots);
    for (int k = 0; k < sweeps; k++) {
      scout.run();
      basin.add(scout.walker);
    }
    return basin;
  }

  private void fit(Baseline baseline) {
    for (int i = 0; i < coordinates.dimension() && !basins.isEmpty(); i++) {
      int term = setup.terms.ofSlot(coordinates.slot(i));
      if (baseline.unnormalized(term)) {
        fit(baseline, i, setup.first.state.distribution(term));
      }
    }
  }

  private void fit(Baseline baseline, int coordinate, Law prior) {
    DoubleSummaryStatistics reach = new DoubleSummaryStatistics();
    for (Basin basin : basins) {
      // The map leaves out a bound that follows a parent, so the prior's own scale may differ.
      for (int side = -1; side <= 1; side += 2) {
        double t = basin.means[coordinate] + side * MARGIN * basin.sd(coordinate);
        reach.accept(
            coordinates.bounded(coordinate)
                ? t
                : Math.max(
                    IntervalTransform.toLine(t, prior.lower(), prior.upper()),
                    Double.isFinite(prior.lower()) || Double.isFinite(prior.upper()) ? -10 : t));
      }
    }
    baseline.fit(
        coordinates.slot(coordinate),
        (reach.getMin() + reach.getMax()) / 2,
        Math.max(Double.MIN_NORMAL, (reach.getMax() - reach.getMin()) / 2));
  }
}
