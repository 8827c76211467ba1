package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.exact.plan.FiniteGroup;
import dev.fermiac.internal.method.mcmc.update.FiniteBlockUpdate;
import dev.fermiac.internal.method.mcmc.update.Marginalizer;
import dev.fermiac.internal.method.mcmc.update.Walker;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a sweep consists of. All chains share it, and each makes its own steps from it. */
public final class Plan {
  /** By the name of a variable, or of elements that differ from the rest: its update, and why. */
  public final Map<String, String> descriptions;

  /** The slots whose updates write their conditional probabilities. */
  public final BitSet exact;

  /** A term near which the chain may be unable to move, or -1. */
  public final int suspectTerm;

  private final List<FiniteGroup> collapsed;
  private final StepList steps;
  private final StepList completion;

  Plan(
      Map<String, String> descriptions,
      BitSet exact,
      int suspectTerm,
      List<FiniteGroup> collapsed,
      StepList steps,
      StepList completion) {
    this.descriptions = descriptions;
    this.exact = exact;
    this.suspectTerm = suspectTerm;
    this.collapsed = collapsed;
    this.steps = steps;
    this.completion = completion;
  }

  /** Returns a sweep of one step, which moves every variable. */
  public static Plan ofOneStep(
      Walker pilot, Function<Walker, Runnable> step, Map<String, String> descriptions) {
    StepList steps = new StepList(pilot.state);
    steps.add(step);
    return new Plan(descriptions, new BitSet(), -1, List.of(), steps, new StepList(pilot.state));
  }

  /** Makes one chain's sweep over the active variables. */
  public Runnable[] sweep(Walker walker) {
    List<FiniteBlockUpdate> blocks =
        collapsed.stream().map(group -> new FiniteBlockUpdate(walker, group)).toList();
    if (!blocks.isEmpty()) {
      walker.sumOut(new Marginalizer(walker, blocks));
    }
    return Stream.concat(steps.madeFor(walker), blocks.stream()).toArray(Runnable[]::new);
  }

  /** Makes the steps that fill in everything else, when a draw is kept. */
  public Runnable[] completion(Walker walker) {
    return completion.madeFor(walker).toArray(Runnable[]::new);
  }
}
