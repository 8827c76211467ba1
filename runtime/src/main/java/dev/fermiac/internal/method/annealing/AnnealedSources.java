package dev.fermiac.internal.method.annealing;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.BlockSource;
import dev.fermiac.internal.eval.state.Temperature;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.mcmc.modes.ModeJump;
import dev.fermiac.internal.method.mcmc.modes.ModeSurvey;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.Sweep;
import dev.fermiac.internal.method.mcmc.plan.SweepPlanner;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.method.mcmc.tempering.Ladder;
import dev.fermiac.internal.method.mcmc.tempering.PriorDraws;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.method.sampling.BlockSources;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Neal's annealed importance sampling: each particle is drawn from the baseline, and swept once at
 * each of a rising series of betas. A pilot ladder gives the series and the step sizes.
 */
public final class AnnealedSources implements BlockSources {
  private static final int PILOT_SWEEPS = 256;
  private static final int MOST_STEPS = 5000;

  /** What the pilot found for some evidence. */
  private record Pilot(
      ChainSetup setup, ModeSurvey survey, Ladder ladder, List<double[][]> scales, int steps) {}

  private final Program program;
  private final Evidence base;
  private final Run run;
  private final @Nullable Integer temperatures;
  private @Nullable Pilot pilot;

  AnnealedSources(Program program, Evidence base, Run run, @Nullable Integer temperatures) {
    this.program = program;
    this.base = base;
    this.run = run;
    this.temperatures = temperatures;
  }

  @Override
  public void prepare(Evidence evidence) {
    BooleanSupplier outOfTime = run.deadline(0.5);
    // The particles' streams are keyed by the seed itself, and must not repeat the pilot's.
    ChainSetup setup =
        new ChainSetup(
            new Terms(program, evidence),
            SweepPlanner.of(UpdateSpec.Basic.CONDITIONAL),
            List.of(),
            ChainSetup.Use.TEMPERING,
            RandomStream.companionSeed(run.seed()));
    ModeSurvey survey = new ModeSurvey(setup, run.team(), outOfTime);
    Ladder ladder = new Ladder(setup, survey, setup.first, 0, null, 2 * PILOT_SWEEPS);
    setup.first.adapting = true;
    for (int k = 0; k < PILOT_SWEEPS + 50 && !outOfTime.getAsBoolean(); k++) {
      ladder.run();
    }
    // The variance of a log weight is about the ladder's squared length over the steps.
    int steps = Math.min(MOST_STEPS, 16 + 2 * ladder.rungs() * ladder.rungs());
    pilot =
        new Pilot(
            setup,
            survey,
            ladder,
            IntStream.range(0, ladder.rungs()).mapToObj(k -> ladder.walker(k).scales()).toList(),
            temperatures != null ? temperatures : steps);
  }

  @Override
  public BlockSource create() {
    return new BlockSource() {
      private @Nullable Annealer annealer;

      @Override
      public void prepare(Evidence evidence) {
        annealer = new Annealer(requireNonNull(pilot));
      }

      @Override
      public Block draw(long seed, long index, int count, double[] explained) {
        Arrays.fill(explained, Double.POSITIVE_INFINITY);
        return requireNonNull(annealer).draw(seed, index, count);
      }
    };
  }

  /** One thread's particles, which go up together so that tables are tempered once for all. */
  private final class Annealer {
    private final Pilot pilot;
    private final Block block = new Block(program.layout(), Columns.LANES);
    private final double[][] particles = new double[Columns.LANES][program.layout().slots()];
    private final double[] energies = new double[Columns.LANES];
    private final Walker walker;
    private final Sweep sweep;
    private final Runnable[] completion;
    private final PriorDraws prior;
    private final ModeJump modeJump;

    Annealer(Pilot pilot) {
      this.pilot = pilot;
      walker = pilot.setup.blank(0);
      sweep = new Sweep(pilot.setup.plan, walker);
      completion = pilot.setup.plan.completion(walker);
      prior = new PriorDraws(pilot.setup);
      modeJump = new ModeJump(pilot.survey, program.layout());
    }

    Block draw(long seed, long index, int count) {
      walker.rng.restart(seed, index);
      sweep.restart();
      block.start(count);
      Temperature temperature = requireNonNull(walker.state.temperature());
      temperature.beta = 0;
      for (int p = 0; p < count; p++) {
        energies[p] = prior.draw(walker);
        System.arraycopy(walker.state.values, 0, particles[p], 0, particles[p].length);
      }
      for (int step = 1; step <= pilot.steps; step++) {
        double place = (pilot.ladder.rungs() - 1.0) * step / pilot.steps;
        double beta = step == pilot.steps ? 1 : pilot.ladder.betaAt(place);
        double gap = beta - temperature.beta;
        temperature.beta = beta;
        walker.setScales(pilot.scales.get((int) Math.ceil(place)));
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
      modeJump.attempt(walker);
      sweep.run();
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
