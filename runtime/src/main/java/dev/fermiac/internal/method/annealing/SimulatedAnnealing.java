package dev.fermiac.internal.method.annealing;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.eval.state.Temperature;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.mcmc.modes.Basin;
import dev.fermiac.internal.method.mcmc.modes.ModeSurvey;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.Sweep;
import dev.fermiac.internal.method.mcmc.plan.SweepPlanner;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.method.mcmc.tempering.PriorDraws;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.posterior.Optimum;
import dev.fermiac.internal.work.Heap;
import dev.fermiac.spi.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Looks for the most probable joint state by simulated annealing, from several starts. */
public final class SimulatedAnnealing {
  /** Each sweep raises the power by this over the sd of the log density that it multiplies. */
  private static final double PACE = 0.1;

  private static final double SLOWEST = 0.003;
  private static final double FASTEST = 0.3;

  /** Beyond this power the state has chosen its peak, and the rest goes at the fastest pace. */
  private static final double FROZEN = 30;

  private static final double COLDEST = 1e8;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record LocalMaximum(double[] values, double logDensity, int unbounded) {}

  private final Run run;
  private final AnnealingOptions options;
  private final ChainSetup setup;

  private final LocalMaximizer maximizer;
  private final BooleanSupplier outOfTime;

  public SimulatedAnnealing(Program program, Evidence evidence, Run run, AnnealingOptions options) {
    evidence
        .unknownSize()
        .ifPresent(
            variable -> {
              throw new InferenceException(
                  "annealing() cannot compare densities of different dimensions, and "
                      + variable.name()
                      + " sets the size of a plate. Give it a value; reversibleJump() finds the likely ones");
            });
    this.run = run;
    this.options = options;
    outOfTime = run.deadline(1);
    setup =
        new ChainSetup(
            new Terms(program, evidence),
            SweepPlanner.of(UpdateSpec.Basic.SLICE),
            List.of(),
            ChainSetup.Use.MAXIMIZING,
            run.seed());

    maximizer = new LocalMaximizer(setup, options.tableLimit());
  }

  public Optimum maximize() {
    if (maximizer.exact) {
      maximizer.maximize(setup.first, () -> false);
      double logDensity = setup.first.wholeLogDensity();
      return new Optimum(
          slot -> setup.first.state.values[slot],
          logDensity,
          List.of(),
          OptionalLong.of(setup.seed));
    }
    ModeSurvey survey = new ModeSurvey(setup, run.team(), run.deadline(0.3));
    double firstBeta = new PriorDraws(setup).firstBeta(setup.first);
    int restarts =
        options.restarts() != null
            ? options.restarts()
            : Math.max(4, Math.min(16, 20_000 / (1 + setup.terms.count())));
    Heap.requireRoom(restarts, "restarts", (setup.terms.layout.slots() + 6.0) * Double.BYTES);
    // Cooling ends in the mode with the most mass, but a narrow one that a scout found may be
    // higher.
    @Nullable LocalMaximum[] maxima = new LocalMaximum[restarts + survey.basins.size()];
    run.meter().begin("searches", maxima.length);
    run.team()
        .forEach(
            maxima.length,
            index -> {
              if (index == 0 || !outOfTime.getAsBoolean()) {
                maxima[index] =
                    search(
                        index,
                        firstBeta,
                        index < restarts ? null : survey.basins.get(index - restarts));
                run.meter().add(1);
              }
            });
    List<LocalMaximum> found =
        Arrays.stream(maxima)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparingDouble(maximum -> -maximum.logDensity))
            .toList();
    LocalMaximum best = found.get(0);
    return new Optimum(
        slot -> best.values[slot], best.logDensity, warnings(found), OptionalLong.of(setup.seed));
  }

  private List<Warning> warnings(List<LocalMaximum> found) {
    List<Warning> warnings = new ArrayList<>();
    LocalMaximum best = found.get(0);
    if (best.unbounded >= 0) {
      warnings.add(
          new Warning(
              Warning.Kind.UNCERTAIN_MAXIMUM,
              "The density is still rising steeply as "
                  + setup.terms.layout.name(best.unbounded)
                  + " nears its bound, so there may be no maximum. Give it a prior that keeps it away, or use the posterior's mean."));
    } else if (found.size() < 2
        || found.get(1).logDensity < best.logDensity - 1e-5 - 1e-9 * Math.abs(best.logDensity)) {
      warnings.add(
          new Warning(
              Warning.Kind.UNCERTAIN_MAXIMUM,
              "Only one of "
                  + found.size()
                  + " searches reached this density, so there may be a better state, or no maximum at all. Ask for more restarts or sweeps."));
    }
    if (warnings.isEmpty()) {
      tie(best, found.get(1)).ifPresent(warnings::add);
    }
    if (outOfTime.getAsBoolean()) {
      warnings.add(
          new Warning(
              Warning.Kind.STOPPED_EARLY, "The time limit cut the search short. Allow more time."));
    }
    return List.copyOf(warnings);
  }

  private Optional<Warning> tie(LocalMaximum best, LocalMaximum next) {
    return Arrays.stream(setup.variables(kind -> kind == Kind.REAL))
        .map(setup.terms::slot)
        .filter(
            slot ->
                Math.abs(best.values[slot] - next.values[slot])
                    > 0.02 * (1 + Math.abs(best.values[slot])))
        .boxed()
        .findFirst()
        .map(
            slot ->
                new Warning(
                    Warning.Kind.UNCERTAIN_MAXIMUM,
                    "The density is as high where "
                        + setup.terms.layout.name(slot)
                        + " is "
                        + (float) next.values[slot]
                        + ", so the maximum is not unique, or lies at infinity. A narrower prior may settle it."));
  }

  private LocalMaximum search(int index, double firstBeta, @Nullable Basin basin) {
    Walker walker = basin == null ? setup.started(index + 1) : setup.blank(index + 1L);
    if (basin != null) {
      walker.state.load(basin.example());
    }
    cool(new Sweep(setup.plan, walker), basin == null ? firstBeta : 1);
    maximizer.maximize(walker, outOfTime);
    double logDensity = walker.wholeLogDensity();
    return new LocalMaximum(walker.state.values.clone(), logDensity, maximizer.unbounded(walker));
  }

  /**
   * Raises beta to 1 and then gamma, and leaves the best state that it passed, with no tempering.
   */
  private void cool(Sweep sweep, double from) {
    Walker walker = sweep.walker;
    Temperature temperature = requireNonNull(walker.state.temperature());
    walker.adapting = true;
    double[] best = walker.state.values.clone();
    double highest = walker.wholeLogDensity();
    double previous = Double.NaN;
    double variance = 0;
    for (double power = from; power < COLDEST && !outOfTime.getAsBoolean(); ) {
      temperature.beta = Math.min(1, power);
      temperature.gamma = Math.max(1, power);
      sweep.run();
      temperature.beta = temperature.gamma = 1;
      double logDensity = walker.wholeLogDensity();
      if (logDensity > highest) {
        highest = logDensity;
        System.arraycopy(walker.state.values, 0, best, 0, best.length);
      }
      double level = power < 1 ? PriorDraws.energy(walker) : logDensity;
      double change = Math.min(1e3, Math.abs(power * (level - previous)));
      variance = Double.isNaN(change) ? variance : 0.9 * variance + 0.1 * change * change / 2;
      double rate =
          power > FROZEN
              ? FASTEST
              : options.sweeps() != null
                  ? Math.log(FROZEN / from) / options.sweeps()
                  : Math.max(SLOWEST, Math.min(PACE, PACE / Math.sqrt(variance)));
      previous = power < 1 && power * Math.exp(rate) >= 1 ? Double.NaN : level;
      power *= Math.exp(rate);
    }
    walker.state.load(best);
  }
}
