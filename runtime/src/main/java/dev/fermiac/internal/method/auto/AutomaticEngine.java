package dev.fermiac.internal.method.auto;

import static dev.fermiac.internal.model.Warnings.bit;
import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.exact.ExactEngine;
import dev.fermiac.internal.method.filter.FilterOptions;
import dev.fermiac.internal.method.filter.Smoother;
import dev.fermiac.internal.method.filter.SmootherOptions;
import dev.fermiac.internal.method.mcmc.ChainAlgorithm;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.modes.ModeSearch;
import dev.fermiac.internal.method.mcmc.modes.SweepsWithModeSearch;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.SweepOptions;
import dev.fermiac.internal.method.mcmc.plan.SweepPlanner;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.method.mcmc.tempering.ParallelTempering;
import dev.fermiac.internal.method.pmcmc.ParticleMarginalPlanner;
import dev.fermiac.internal.method.sampling.Design;
import dev.fermiac.internal.method.sampling.SamplingEngine;
import dev.fermiac.internal.method.sampling.SamplingOptions;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.posterior.ChainDiagnostics;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.spi.Node;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tries the methods that suit a model, cheapest first, until one answers with no warning that
 * another could remove.
 */
public final class AutomaticEngine implements Engine {
  private static final long CHEAP_TABLES = 1 << 22;
  private static final int PILOT_SAMPLES = 4096;
  private static final double GOOD_SHARE = 0.1;
  private static final long SAMPLES = 100_000;

  /** The most values and factors for which each further effort takes less than about a minute. */
  private static final long SMALL = 300;

  private static final long TEMPERABLE = 3000;
  private static final long REPEATABLE = 50_000;

  private static final int SEVERAL_MODES =
      bit(Warning.Kind.NOT_MIXED) | bit(Warning.Kind.OTHER_MODES) | bit(Warning.Kind.CANNOT_MOVE);

  private record Attempt(String method, String reason, Summary summary) {
    /** Heavy tails belong to the posterior, and no method removes them. */
    int remediableWarnings() {
      return summary.warningKinds()
          & ~bit(Warning.Kind.HEAVY_TAILED_VALUES)
          & ~bit(Warning.Kind.SATURATED_TREES);
    }

    boolean missedModes() {
      return Warnings.has(remediableWarnings(), Warning.Kind.OTHER_MODES);
    }
  }

  private final Program program;
  private final Evidence base;
  private final Run run;
  private final ExactEngine exact;
  private final boolean finite;
  private final List<String> passedOver = new ArrayList<>();
  private @Nullable Attempt best;
  private @Nullable InferenceException failure;
  private boolean solved;
  private long started;

  public AutomaticEngine(Program program, Evidence base, Run run) {
    this.program = program;
    this.base = base;
    this.run = run;
    exact = new ExactEngine(program, base, CHEAP_TABLES);
    finite = !ModelTraits.of(program, base).continuous();
  }

  public String method() {
    return solved || best == null ? "exact()" : best.method;
  }

  public String reason() {
    if (solved || best == null) {
      return "all that is unknown is finite, and the tables are small";
    }
    List<String> others =
        passedOver.stream()
            .filter(text -> !text.startsWith(method() + " warned"))
            .distinct()
            .toList();
    return best.reason + (others.isEmpty() ? "" : " (" + String.join("; ", others) + ")");
  }

  @Override
  public Summary run(Evidence evidence) {
    started = System.nanoTime();
    best = null;
    failure = null;
    solved = false;
    passedOver.clear();
    if (finite || !ModelTraits.of(program, evidence).continuous()) {
      try {
        Summary summary = exact.run(evidence);
        solved = true;
        return summary;
      } catch (ImpossibleEvidenceException e) {
        throw e;
      } catch (InferenceException e) {
        // If the model is at fault, and not the method, the next one says so too.
      }
    }
    choose(evidence, ModelTraits.of(program, evidence));
    if (best == null) {
      throw requireNonNull(failure);
    }
    return best.summary;
  }

  private void choose(Evidence evidence, ModelTraits traits) {
    boolean timed = program.timeline() != null;
    Node size = evidence.unknownSize().orElse(null);
    if (!traits.constrained()) {
      weigh(
          "forward()",
          "nothing is observed, so the model can be simulated",
          new Design.Forward(),
          evidence,
          traits);
    } else if (size == null && timed && Timeline.unknownStatic(evidence) == null) {
      if (!smooth(evidence, true) && !smooth(evidence, false)) {
        passedOver.add("particleSmoother() failed: " + requireNonNull(failure).getMessage());
      }
    } else if (size == null && !timed && !traits.continuous()) {
      weigh(
          "guidedImportance()",
          "all that is unknown is discrete, but exact tables would be large",
          Design.Guided.DEFAULT,
          evidence,
          traits);
      attempt(
          "exact()",
          "all that is unknown is finite, and sampling was doubtful",
          evidence,
          () ->
              new ExactEngine(
                  program,
                  base,
                  Math.min(
                      ExactEngine.DEFAULT_TABLE_LIMIT, Runtime.getRuntime().maxMemory() / 32)));
    } else if (size == null && traits.size() <= SMALL && weighsEvenly(evidence)) {
      weigh(
          "likelihoodWeighting()",
          "the evidence is mild, so draws from the prior cover the posterior",
          new Design.Weighting(),
          evidence,
          traits);
    }
    if (size != null) {
      chains(
          "reversibleJump()",
          size.name() + " sets the size of a plate",
          UpdateSpec.Basic.CONDITIONAL,
          evidence,
          traits);
      return;
    }
    boolean smooth =
        traits.continuous()
            && chains(
                "nuts()",
                "the unknown real numbers have a gradient",
                UpdateSpec.Basic.GRADIENT,
                evidence,
                traits);
    if (timed && (!smooth || traits.discreteSteps()) && Timeline.unknownStatic(evidence) != null) {
      attempt(
          "particleMcmc()",
          "the model has time steps, and unknowns that exist only once",
          evidence,
          () ->
              chainEngine(chainOptions(), () -> new ParticleMarginalPlanner(chainOptions(), null)));
    }
    if (!smooth || (traits.size() <= REPEATABLE && !severalModes())) {
      chains(
          "gibbs()",
          smooth
              ? "it needs no smooth density"
              : traits.continuous() ? "there is no gradient" : "all that is unknown is discrete",
          UpdateSpec.Basic.CONDITIONAL,
          evidence,
          traits);
    }
  }

  /** Returns whether it could run. Kalman filters may need more memory than there is. */
  private boolean smooth(Evidence evidence, boolean collapsing) {
    return attempt(
            "particleSmoother()",
            "the model has time steps, and nothing else is unknown",
            evidence,
            () ->
                new Smoother(
                    Timeline.of(program, "auto()"),
                    program,
                    limited(),
                    SmootherOptions.DEFAULT
                        .withPasses(Smoother.DEFAULT_PASSES)
                        .withFilter(
                            FilterOptions.SMOOTHING.withCollapsing(
                                collapsing
                                    ? FilterOptions.Collapsing.ALL
                                    : FilterOptions.Collapsing.NOTHING))))
        != null;
  }

  private boolean severalModes() {
    return best != null && (best.method.equals("tempering()") || best.missedModes());
  }

  private boolean weighsEvenly(Evidence evidence) {
    SamplingOptions pilot = SamplingOptions.DEFAULT.withSamples(PILOT_SAMPLES).withKeepDraws(true);
    try {
      Summary summary =
          new SamplingEngine(
                  program,
                  base,
                  run.onOneThread().withTimeLimit(null),
                  pilot,
                  new Design.Weighting())
              .run(evidence);
      if (summary.effectiveSampleSize() < GOOD_SHARE * PILOT_SAMPLES) {
        return false;
      }
      // Even weights say nothing of a region that the prior hardly ever draws.
      ChainSetup setup =
          new ChainSetup(
              new Terms(program, evidence),
              SweepPlanner.of(UpdateSpec.Basic.CONDITIONAL),
              List.of(),
              ChainSetup.Use.SAMPLING,
              summary.seed());
      return new ModeSearch(setup, requireNonNull(summary.sample()))
          .search(run.team(), run.deadline(0.2))
          .isEmpty();
    } catch (InferenceException e) {
      return false;
    }
  }

  private void weigh(
      String method, String reason, Design design, Evidence evidence, ModelTraits traits) {
    boolean keeps = traits.continuous() || SAMPLES * program.layout().slots() <= 50_000_000;
    long room = new Draws(base).limit() / 4;
    SamplingOptions options =
        SamplingOptions.DEFAULT
            .withKeepDraws(keeps)
            .withSamples(keeps ? Math.max(1, Math.min(SAMPLES, room)) : SAMPLES);
    attempt(
        method,
        reason,
        evidence,
        () -> new SamplingEngine(program, base, limited(), options, design));
  }

  /**
   * Runs chains with scouts, and then whatever their warnings call for. Returns whether they could
   * run.
   */
  private boolean chains(
      String method, String reason, UpdateSpec.Basic usual, Evidence evidence, ModelTraits traits) {
    Attempt first =
        attempt(
            method, reason, evidence, () -> withModeSearch(chainOptions(), SweepOptions.of(usual)));
    if (first == null) {
      return false;
    }
    if (!first.missedModes() && !stuck(first.summary) && traits.size() <= REPEATABLE) {
      attempt(
          method,
          reason + "; it ran again, longer and with more care",
          evidence,
          () -> carefully(usual));
    }
    if ((first.remediableWarnings() & SEVERAL_MODES) != 0 && traits.size() <= TEMPERABLE) {
      attempt(
          "tempering()",
          "chains from different starts did not come together",
          evidence,
          () -> chainEngine(chainOptions(), new ParallelTempering(null, /* extendsDraws= */ true)));
    }
    return true;
  }

  /** Returns whether the chains are so far apart that more of the same would not help. */
  private static boolean stuck(Summary summary) {
    return summary instanceof ChainDiagnostics diagnostics
        && summary.effectiveSampleSize() < 3.0 * diagnostics.chains();
  }

  /** Thins the default chains if their draws would not fit. */
  private ChainOptions chainOptions() {
    ChainOptions usual = ChainOptions.DEFAULT;
    long room = new Draws(base).limit() / (4L * usual.chains());
    int draws = (int) Math.max(ChainOptions.FEWEST_DRAWS, Math.min(usual.drawsOrDefault(), room));
    return usual.withDraws(draws).withThin(usual.drawsOrDefault() / draws);
  }

  private Engine chainEngine(ChainOptions options, ChainAlgorithm algorithm) {
    return new ChainEngine(program, limited(), options, algorithm);
  }

  private Engine withModeSearch(ChainOptions options, SweepOptions sweep) {
    return chainEngine(
        options, new SweepsWithModeSearch(new SweepPlanner(sweep, options, run.threads())));
  }

  private Engine carefully(UpdateSpec.Basic usual) {
    ChainOptions options = chainOptions();
    return withModeSearch(
        options.withWarmup(2 * options.warmup()).withThin(4 * options.thin()),
        SweepOptions.of(usual).withHamiltonian(HamiltonianOptions.NUTS.withTargetAcceptance(0.95)));
  }

  /** Returns the run with the time that is left. */
  private Run limited() {
    return run.timed() ? run.withTimeLimit(Duration.ofNanos(Math.max(1, nanosLeft()))) : run;
  }

  private long nanosLeft() {
    return run.timeLimitNanos() - (System.nanoTime() - started);
  }

  /** Runs a method unless there is a good answer already. Returns null if it did not answer. */
  private @Nullable Attempt attempt(
      String method, String reason, Evidence evidence, Supplier<Engine> engine) {
    if (best != null && (best.remediableWarnings() == 0 || nanosLeft() <= 0)) {
      return null;
    }
    Attempt attempt;
    try {
      attempt = new Attempt(method, reason, engine.get().run(evidence));
    } catch (ImpossibleEvidenceException e) {
      throw e;
    } catch (InferenceException e) {
      failure = e;
      return null;
    }
    if (attempt.remediableWarnings() != 0) {
      passedOver.add(method + " warned of " + attempt.summary.warnings().get(0).kind());
    }
    best = best == null || better(attempt, best) ? attempt : best;
    return attempt;
  }

  private static boolean better(Attempt attempt, Attempt old) {
    // Chains that agree by missing a mode must not hide that it was seen.
    boolean seen = old.missedModes();
    if (seen && !attempt.method.equals("tempering()")) {
      return false;
    }
    return attempt.remediableWarnings() == 0
        || seen
        || attempt.summary.effectiveSampleSize() > old.summary.effectiveSampleSize();
  }
}
