package dev.fermiac.internal.method.mcmc.modes;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.density.FixedCoordinates;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.Sweep;
import dev.fermiac.internal.method.mcmc.start.StartFinder;
import dev.fermiac.internal.method.mcmc.update.HamiltonianUpdate;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.work.Team;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A multistart check for modes that a run missed. It runs scouts, which are short chains from
 * overdispersed starts, and sees whether any comes to rest where the run's draws never were.
 */
public final class ModeSearch {
  private static final int SCOUTS = StartFinder.SCOUTS;
  private static final int MOST_SWEEPS = 300;
  private static final int WATCHED_SWEEPS = 40;
  private static final int BETWEEN_LOOKS = 4;
  private static final int REFERENCE_DRAWS = 200;

  /** A region with a log mass this far below the run's would change no estimate. */
  private static final double NEGLIGIBLE = 7;

  private final ChainSetup setup;
  private final Draws draws;
  private final int[] chosen;
  private final FixedCoordinates coordinates;
  private final int[] slots;

  /** By coordinate, and then by discrete variable. */
  private final double[] means;

  private final double[] sds;
  private final double[] least;
  private final double[] greatest;

  /** By discrete variable: how often it had each state, or nothing for an integer. */
  private final double[][] counts;

  private final double greatestDistance;

  public ModeSearch(ChainSetup setup, Sample sample) {
    this.setup = setup;
    draws = sample.draws();
    chosen = sample.equallyWeighted();
    coordinates = setup.coordinates();
    slots = setup.discreteSlots();
    double[] values = setup.first.state.values.clone();
    List<double[]> points = kept().mapToObj(draw -> point(draws.read(draw, values))).toList();
    means = new double[coordinates.dimension() + slots.length];
    sds = new double[means.length];
    least = new double[means.length];
    greatest = new double[means.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    counts = new double[slots.length][];
    Arrays.setAll(counts, k -> new double[setup.terms.layout.owner(slots[k]).states().size()]);
    for (double[] point : points) {
      for (int i = 0; i < point.length; i++) {
        means[i] += point[i] / points.size();
        least[i] = Math.min(least[i], point[i]);
        greatest[i] = Math.max(greatest[i], point[i]);
        if (finite(i)) {
          counts[i - coordinates.dimension()][(int) point[i]]++;
        }
      }
    }
    for (double[] point : points) {
      Arrays.setAll(
          sds, i -> sds[i] + (point[i] - means[i]) * (point[i] - means[i]) / points.size());
    }
    Arrays.setAll(
        sds, i -> Math.sqrt(sds[i]) + (i < coordinates.dimension() ? Double.MIN_NORMAL : 0.3));
    greatestDistance = points.stream().mapToDouble(this::distance).max().orElseThrow();
  }

  private IntStream kept() {
    int count = Math.min(REFERENCE_DRAWS, chosen.length);
    return IntStream.range(0, count).map(k -> chosen[(int) ((long) k * chosen.length / count)]);
  }

  private boolean finite(int i) {
    return i >= coordinates.dimension() && counts[i - coordinates.dimension()].length > 0;
  }

  private double[] point(double[] values) {
    double[] point = new double[coordinates.dimension() + slots.length];
    coordinates.read(values, point);
    for (int k = 0; k < slots.length; k++) {
      point[coordinates.dimension() + k] = values[slots[k]];
    }
    return point;
  }

  private double distance(int i, double x) {
    if (finite(i)) {
      return -2 * Math.log((counts[i - coordinates.dimension()][(int) x] + 0.01) / REFERENCE_DRAWS);
    }
    double width = greatest[i] - least[i] + sds[i];
    return x < least[i] - width / 2 || x > greatest[i] + width / 2
        ? Double.POSITIVE_INFINITY
        : Math.pow((x - means[i]) / sds[i], 2);
  }

  private double distance(double[] point) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      sum += distance(i, point[i]);
    }
    return sum;
  }

  private boolean withinDraws(Walker walker) {
    return distance(point(walker.state.values)) <= greatestDistance;
  }

  /** Returns a warning if some other region may hold enough mass to matter. */
  public Optional<Warning> search(Team team, BooleanSupplier outOfTime) {
    @Nullable Basin[] found = new Basin[SCOUTS];
    team.forEach(SCOUTS, index -> found[index] = outOfTime.getAsBoolean() ? null : explore(index));
    return Arrays.stream(found)
        .filter(Objects::nonNull)
        .filter(basin -> !Double.isNaN(basin.logMass()))
        .max(Comparator.comparingDouble(Basin::logMass))
        .filter(this::matters)
        .map(this::describe);
  }

  private boolean matters(Basin other) {
    Basin own = new Basin(coordinates, slots);
    Walker walker = setup.blank(0);
    double[] values = walker.state.values.clone();
    kept()
        .forEach(
            draw -> {
              walker.state.load(draws.read(draw, values));
              own.add(walker);
            });
    // A short walk understates the room in a region, so its density alone may also speak for it.
    return Math.max(other.logMass() - own.logMass(), other.meanLogDensity() - own.meanLogDensity())
        > -NEGLIGIBLE - own.noise() / 2;
  }

  private Warning describe(Basin other) {
    double[] point = point(other.example());
    int worst =
        IntStream.range(0, point.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> distance(i, point[i])))
            .orElseThrow();
    int slot =
        worst < coordinates.dimension()
            ? coordinates.slot(worst)
            : slots[worst - coordinates.dimension()];
    Layout layout = setup.terms.layout;
    return new Warning(
        Warning.Kind.OTHER_MODES,
        "A chain from another start settled near "
            + layout.name(slot)
            + " = "
            + Names.show(layout.owner(slot), other.example()[slot])
            + ", where this run never went, so the estimates may leave a mode out. Use tempering().");
  }

  /** Returns where a scout ends, or null if it joins the run's draws. */
  private @Nullable Basin explore(int index) {
    try {
      Sweep scout = new Sweep(setup.plan, setup.scout(index));
      Walker walker = scout.walker;
      if (ascendsToDraws(walker)) {
        return null;
      }
      walker.adapting = true;
      Basin basin = new Basin(coordinates, slots);
      for (int left = MOST_SWEEPS; left > 0; left--) {
        walker.watched = left <= WATCHED_SWEEPS || left % BETWEEN_LOOKS == 1;
        scout.run();
        if (walker.watched && withinDraws(walker)) {
          return null;
        }
        if (left <= WATCHED_SWEEPS) {
          basin.add(walker);
        }
      }
      return basin;
    } catch (InferenceException e) {
      return null; // a model may fail this far out
    }
  }

  /**
   * Going straight uphill is quickest, but may end in a spike that has no mass, so it is then
   * undone.
   */
  private boolean ascendsToDraws(Walker walker) {
    double[] start = walker.state.values.clone();
    walker.hamiltonians.forEach(HamiltonianUpdate::climb);
    if (withinDraws(walker)) {
      return true;
    }
    walker.state.load(start);
    return false;
  }
}
