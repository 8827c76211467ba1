package dev.fermiac.internal.method.mcmc.tempering;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.mcmc.ChainAlgorithm;
import dev.fermiac.internal.method.mcmc.ChainOutput;
import dev.fermiac.internal.method.mcmc.ChainResult;
import dev.fermiac.internal.method.mcmc.ChainSummary;
import dev.fermiac.internal.method.mcmc.Transition;
import dev.fermiac.internal.method.mcmc.modes.ModeSurvey;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.Planner;
import dev.fermiac.internal.method.mcmc.plan.SweepPlanner;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.posterior.Draws;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parallel tempering, in which each chain is a {@link Ladder}.
 *
 * @param rungs null to let warm-up find their number
 * @param extendsDraws whether to go on past the draws, until the ladders are well travelled
 */
public record ParallelTempering(@Nullable Integer rungs, boolean extendsDraws)
    implements ChainAlgorithm {
  /** In updated terms: some tens of seconds. */
  private static final double MOST_WORK = 2e8;

  @Override
  public Planner planner() {
    return SweepPlanner.of(UpdateSpec.Basic.CONDITIONAL);
  }

  @Override
  public ChainSetup.Use use() {
    return ChainSetup.Use.TEMPERING;
  }

  @Override
  public Transition.Factory transitions(ChainSetup setup, ChainOptions options, Run run) {
    ModeSurvey survey = new ModeSurvey(setup, run.team(), run.deadline(0.2));
    return (walker, chain) -> new Ladder(setup, survey, walker, chain, rungs, options.warmup());
  }

  @Override
  public boolean needsMore(
      List<ChainResult> results, Terms terms, ChainOptions options, long drawn) {
    if (!extendsDraws) {
      return false;
    }
    Ladders ladders = ladders(results);
    Draws room = results.get(0).draws;
    double perDraw =
        (double) results.size() * ladders.rungs() * (terms.count() + 10) * options.thin();
    double most =
        Math.min(
            Math.min(16.0 * options.drawsOrDefault(), MOST_WORK / perDraw),
            room == null ? Double.MAX_VALUE : (double) room.limit() / (4 * results.size()));
    return 2.0 * (double) drawn <= most && !ladders.sufficient(room != null);
  }

  @Override
  public ChainSummary summarize(ChainOutput output) {
    return new TemperedSummary(output, ladders(output.results()));
  }

  private static Ladders ladders(List<ChainResult> results) {
    return new Ladders(
        results.stream().map(result -> (Ladder.Log) requireNonNull(result.log)).toList());
  }
}
