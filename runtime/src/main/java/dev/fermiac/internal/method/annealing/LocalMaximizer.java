package dev.fermiac.internal.method.annealing;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.density.FixedCoordinates;
import dev.fermiac.internal.density.ParameterSpace;
import dev.fermiac.internal.density.Potential;
import dev.fermiac.internal.density.TapedDensity;
import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.exact.plan.FiniteGroup;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.method.mcmc.hamiltonian.Lbfgs;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.update.FiniteBlockUpdate;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Link;
import dev.fermiac.spi.transform.IntervalTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a state to a local maximum by block coordinate ascent: max-product in blocks of finite
 * variables, and L-BFGS in the rest.
 */
final class LocalMaximizer {
  private static final int COVERS = 6;
  private static final long MOST_IN_A_PART = 1 << 21;
  private static final int MOST_ROUNDS = 12;
  private static final int MOST_STEPS = 1000;
  private static final int MOST_WITHOUT_GRADIENT = 200;

  /**
   * Whether one block holds every variable, so that maximizing from any state gives the maximum.
   */
  final boolean exact;

  private final ChainSetup setup;
  private final int[] reals;
  private final List<FiniteGroup> blocks = new ArrayList<>();
  private final @Nullable ParameterSpace space;

  LocalMaximizer(ChainSetup setup, long tableLimit) {
    this.setup = setup;
    reals = setup.variables(kind -> kind == Kind.REAL);
    Domains domains = new Domains(setup.readers, setup.first.state);
    int[] discrete = setup.variables(kind -> kind != Kind.REAL);
    int[] listed = Arrays.stream(discrete).filter(term -> domains.count(term) > 0).toArray();
    FiniteGroup whole = listed.length == 0 ? null : group(listed, domains, tableLimit);
    if (whole != null) {
      blocks.add(whole);
    }
    for (int cover = 0; cover < COVERS && listed.length > 0 && whole == null; cover++) {
      split(byNearness(listed), domains, Math.min(tableLimit, MOST_IN_A_PART));
    }
    exact =
        whole != null
            && listed.length
                == IntStream.range(0, setup.terms.count()).filter(setup.terms::latent).count();
    space = space(domains, discrete);
  }

  private @Nullable FiniteGroup group(int[] variables, Domains domains, long tableLimit) {
    return FiniteGroup.of(
        Arrays.stream(variables).sorted().toArray(),
        domains,
        setup.first.blanket,
        new LatentParents(setup.terms),
        tableLimit);
  }

  private @Nullable ParameterSpace space(Domains domains, int[] discrete) {
    try {
      return reals.length == 0
          ? null
          : new ParameterSpace(
              setup.first.state, setup.first.blanket, domains, reals, new int[0], discrete);
    } catch (InferenceException e) {
      return null; // there is no gradient, so differences stand in
    }
  }

  /**
   * Orders variables breadth first from a random one, so that any run of them is a neighbourhood.
   */
  private int[] byNearness(int[] variables) {
    MarkovBlanket blanket = setup.first.blanket;
    LatentParents latentParents = new LatentParents(setup.terms).withoutNarrowable();
    BitSet waiting = new BitSet();
    Arrays.stream(variables).forEach(waiting::set);
    BitSet crossed = new BitSet();
    IntList order = new IntList();
    IntConsumer reach =
        term -> {
          if (waiting.get(term)) {
            waiting.clear(term);
            order.add(term);
          }
        };
    reach.accept(variables[setup.first.rng.nextInt(variables.length)]);
    for (int next = 0; !waiting.isEmpty(); next++) {
      if (next == order.size()) {
        reach.accept(waiting.nextSetBit(0));
      }
      blanket.of(order.get(next));
      for (int term : blanket.densities.toArray()) {
        if (!crossed.get(term)) {
          crossed.set(term);
          Arrays.stream(latentParents.of(term).variables.toArray()).forEach(reach);
        }
      }
    }
    return order.toArray();
  }

  private void split(int[] variables, Domains domains, long tableLimit) {
    FiniteGroup group = group(variables, domains, tableLimit);
    if (group != null) {
      blocks.add(group);
    } else if (variables.length > 1) {
      split(Arrays.copyOf(variables, variables.length / 2), domains, tableLimit);
      split(
          Arrays.copyOfRange(variables, variables.length / 2, variables.length),
          domains,
          tableLimit);
    }
  }

  /** Never lowers the density. */
  void maximize(Walker walker, BooleanSupplier outOfTime) {
    double current = walker.wholeLogDensity();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double before = current;
      for (FiniteGroup block : blocks) {
        current =
            outOfTime.getAsBoolean()
                ? current
                : keepIfBetter(
                    walker, current, () -> new FiniteBlockUpdate(walker, block).maximize());
      }
      if (reals.length > 0) {
        current = keepIfBetter(walker, current, () -> climb(walker));
      }
      if (exact || !(current > before + 1e-10) || outOfTime.getAsBoolean()) {
        return;
      }
    }
  }

  private static double keepIfBetter(Walker walker, double current, Runnable change) {
    double[] saved = walker.state.values.clone();
    change.run();
    double changed = walker.wholeLogDensity();
    if (changed > current) {
      return changed;
    }
    walker.state.load(saved);
    return current;
  }

  private void climb(Walker walker) {
    if (space != null) {
      TapedDensity density = TapedDensity.onOwnScale(space, walker.state);
      double[] position = new double[space.dimension()];
      density.read(position);
      Lbfgs.climb(density, position, MOST_STEPS);
      density.evaluate(position, new double[position.length]);
      return;
    }
    FixedCoordinates coordinates = new FixedCoordinates(walker.state, reals);
    double[] position = new double[coordinates.dimension()];
    if (position.length <= MOST_WITHOUT_GRADIENT
        && coordinates.read(walker.state.values, position)) {
      Lbfgs.climb(byDifferences(walker, coordinates), position, MOST_STEPS / 5);
      coordinates.place(walker.state, position);
    }
  }

  private static Potential byDifferences(Walker walker, FixedCoordinates coordinates) {
    ToDoubleFunction<double[]> at =
        position -> {
          try {
            return coordinates.place(walker.state, position) > Double.NEGATIVE_INFINITY
                ? walker.wholeLogDensity()
                : Double.NEGATIVE_INFINITY;
          } catch (InferenceException e) {
            return Double.NEGATIVE_INFINITY; // a line search tries wild points
          }
        };
    return (position, gradient) -> {
      double value = at.applyAsDouble(position);
      double[] moved = position.clone();
      for (int i = 0; i < position.length && value > Double.NEGATIVE_INFINITY; i++) {
        double step = 1e-6 * Math.max(1e-2, Math.abs(position[i]));
        moved[i] = position[i] + step;
        double above = at.applyAsDouble(moved);
        moved[i] = position[i] - step;
        double derivative = (above - at.applyAsDouble(moved)) / (2 * step);
        moved[i] = position[i];
        gradient[i] = Double.isFinite(derivative) ? derivative : 0;
      }
      return value;
    };
  }

  /** Returns a slot that lies at its bound with the density still rising toward it, or -1. */
  int unbounded(Walker walker) {
    State state = walker.state;
    double[] saved = state.values.clone();
    for (int term : reals) {
      Law law = state.distribution(term);
      double lower = law.lower();
      double upper = law.upper();
      for (int slot = setup.terms.slot(term);
          slot < setup.terms.slot(term) + setup.terms.size(term);
          slot++) {
        double x = saved[slot];
        double bound = x - lower < upper - x ? lower : upper;
        if (Math.abs(x - bound) < Math.max(1e-12, 1e3 * Math.ulp(x))
            && law.family().transform() == IntervalTransform.INSTANCE) {
          walker.blanket.of(term);
          double here = walker.blanket.logDensity(true, each -> false);
          state.set(slot, bound + 10 * (x - bound));
          double fall = here - walker.blanket.logDensity(true, each -> false);
          state.load(saved);
          if (fall > 0.01) {
            return slot;
          }
        } else if (x < 1e-12
            && law.family().conjugate(law, Link.PROBABILITIES)
            && law.entry(slot - setup.terms.slot(term)) < 1) {
          return slot;
        }
      }
    }
    return -1;
  }
}
