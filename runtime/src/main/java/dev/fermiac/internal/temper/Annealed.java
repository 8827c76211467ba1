package dev.fermiac.internal.temper;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.column.Columns;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.modes.Leap;
import dev.fermiac.internal.modes.Survey;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Block;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.particle.Source;
import dev.fermiac.internal.particle.Sources;
import dev.fermiac.internal.plan.Setup;
import dev.fermiac.internal.plan.Sweeper;
import dev.fermiac.internal.state.Heat;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.internal.update.Walker;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Neal's annealed importance sampling: each particle is drawn from the baseline, and swept once at
 * each of a rising series of betas. A pilot ladder gives the series and the step sizes.
 */
public final class Annealed implements Sources {
  private static final int PILOT_SWEEPS = 256;
  private static final int MOST_STEPS = 5000;

  /** What the pilot found for some evidence. */
  private record Course(
      Setup setup, Survey survey, Ladder ladder, List<double[][]> scales, int steps) {}

  private final Program program;
  private final Evidence base;
  private final Settings settings;
  private final long seed;
  private @Nullable Course course;

  public Annealed(Program program, Evidence base, Settings settings, long seed) {
    this.program = program;
    this.base = base;
    this.settings = settings.copy();
    this.settings.warmup = 2 * PILOT_SWEEPS;
    this.seed = seed;
  }

  @Override
  public void prepare(Evidence evidence) {
    BooleanSupplier outOfTime = settings.deadline(0.5);
    // The particles' streams are keyed by the seed itself, and must not repeat the pilot's.
    Setup setup =
        new Setup(
            new Terms(program, evidence),
            settings,
            Recipe.Basic.CONDITIONAL,
            Setup.Use.TEMPERING,
            ~seed);
    Survey survey = new Survey(setup, settings.team(), outOfTime);
    Ladder ladder = new Ladder(setup, survey, setup.first, 0, settings);
    setup.first.adapting = true;
    for (int k = 0; k < PILOT_SWEEPS + 50 && !outOfTime.getAsBoolean(); k++) {
      ladder.run();
    }
    // The variance of a log weight is about the ladder's squared length over the steps.
    int steps = Math.min(MOST_STEPS, 16 + 2 * ladder.rungs() * ladder.rungs());
    course =
        new Course(
            setup,
            survey,
            ladder,
            IntStream.range(0, ladder.rungs()).mapToObj(k -> ladder.walker(k).scales()).toList(),
            settings.temperatures > 0 ? settings.temperatures : steps);
  }

  @Override
  public Source create() {
    return new Source() {
      private @Nullable Climb climb;

      @Override
      public void prepare(Evidence evidence) {
        climb = new Climb(requireNonNull(course));
      }

      @Override
      public Block draw(long seed, long index, int count, double[] explained) {
        Arrays.fill(explained, Double.POSITIVE_INFINITY);
        return requireNonNull(climb).draw(seed, index, count);
      }
    };
  }

  /** One thread's particles, which go up together so that tables are tempered once for all. */
  private final class Climb {
    private final Course course;
    private final Block block = new Block(program.layout(), Columns.LANES);
    private final double[][] particles = new double[Columns.LANES][program.layout().slots()];
    private final double[] energies = new double[Columns.LANES];
    private final Walker walker;
    private final Sweeper sweeper;
    private final Runnable[] completion;
    private final PriorDraws prior;
    private final Leap leap;

    Climb(Course course) {
      this.course = course;
      walker = course.setup.blank(0);
      sweeper = new Sweeper(course.setup.plan, walker);
      completion = course.setup.plan.completion(walker);
      prior = new PriorDraws(course.setup);
      leap = new Leap(course.survey, program.layout());
    }

    Block draw(long seed, long index, int count) {
      walker.rng.restart(seed, index);
      sweeper.restart();
      block.start(count);
      Heat heat = requireNonNull(walker.state.heat());
      heat.beta = 0;
      for (int p = 0; p < count; p++) {
        energies[p] = prior.draw(walker);
        System.arraycopy(walker.state.values, 0, particles[p], 0, particles[p].length);
      }
      for (int step = 1; step <= course.steps; step++) {
        double place = (course.ladder.rungs() - 1.0) * step / course.steps;
        double beta = step == course.steps ? 1 : course.ladder.betaAt(place);
        double gap = beta - heat.beta;
        heat.beta = beta;
        walker.setScales(course.scales.get((int) Math.ceil(place)));
        for (int p = 0; p < count; p++) {
          block.logWeights()[p] +=
              energies[p] > Double.NEGATIVE_INFINITY ? gap * energies[p] : energies[p];
          if (energies[p] > Double.NEGATIVE_INFINITY) {
            move(p);
          }
        }
      }
      for (int p = 0; p < count; p++) {
        finish(p);
      }
      return block;
    }

    private void move(int p) {
      walker.state.load(particles[p]);
      leap.attempt(walker);
      sweeper.run();
      energies[p] = PriorDraws.energy(walker);
      System.arraycopy(walker.state.values, 0, particles[p], 0, particles[p].length);
    }

    private void finish(int p) {
      boolean alive = block.logWeights()[p] > Double.NEGATIVE_INFINITY;
      walker.state.load(particles[p]);
      for (int k = 0; alive && k < completion.length; k++) {
        completion[k].run();
      }
      for (int slot = 0; slot < particles[p].length; slot++) {
        if (!base.known(slot)) {
          block.set(slot, p, alive ? walker.state.values[slot] : 0);
        }
      }
    }
  }
}
