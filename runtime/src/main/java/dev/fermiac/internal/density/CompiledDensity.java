package dev.fermiac.internal.density;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.density.circuit.Circuits;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.ForwardSum;
import dev.fermiac.internal.math.column.Loops;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One chain's log density and gradient. Circuits evaluate what they can, and the tape the rest.
 * Where the result is not finite the tape alone decides, so that failures and bounds are the
 * model's own.
 */
public final class CompiledDensity implements Potential {
  /** What the draws of summed variables need of a chain. */
  public interface Chance {
    /** Draws a position in proportion to its weight. */
    int pick(double[] weights, int count, double total);

    /** Takes the weights of a slot's states, given all else that was drawn. */
    void record(int slot, double[] weights, double total);
  }

  private final CompiledTerms compiled;
  private final State state;
  private final TapedDensity taped;
  private final Circuits.Evaluation circuits;
  private final double[] inputs;
  private final double[] derivatives;
  private final double[] logWeights;
  private final int[] ends;
  private final BackwardDraws draws;
  private final LabelDraws labels;

  /** The sums that are not labels. */
  private final int[] others;

  private long fallbacks;

  public CompiledDensity(ParameterSpace space, State state) {

    this.state = state;
    compiled = space.compiled;
    taped = new TapedDensity(space, state);
    circuits = compiled.circuits().evaluation();
    inputs = new double[(compiled.whole() ? space.dimension() : 0) + compiled.slots().length];
    derivatives = new double[inputs.length];
    ends = compiled.sums().stream().mapToInt(ForwardSum::size).toArray();
    Arrays.setAll(ends, k -> ends[k] + (k == 0 ? 0 : ends[k - 1]));
    logWeights = new double[ends.length == 0 ? 0 : ends[ends.length - 1]];
    draws = new BackwardDraws(state, space.sums);
    labels = new LabelDraws(state, compiled.sums(), ends);
    others =
        IntStream.range(0, ends.length)
            .filter(k -> !LabelDraws.serves(compiled.sums().get(k)))
            .toArray();
  }

  /** Returns the same density by the tape alone. */
  public TapedDensity taped() {
    return taped;
  }

  private void load(double[] position) {
    int[] slots = compiled.slots();
    int first = inputs.length - slots.length;
    System.arraycopy(position, 0, inputs, 0, first);
    for (int k = 0; k < slots.length; k++) {
      inputs[first + k] = state.values[slots[k]];
    }
  }

  @Override
  public double evaluate(double[] position, double[] gradient) {
    return evaluate(position, gradient, true);
  }

  /**
   * Takes a result that is not finite for zero density, which suits a line search's wild guesses.
   */
  public double roughly(double[] position, double[] gradient) {
    return evaluate(position, gradient, false);
  }

  private double evaluate(double[] position, double[] gradient, boolean careful) {
    double total =
        compiled.whole()
            ? 0
            : taped.record(position, compiled.tapedDensities(), compiled.tapedSums());
    if (total == Double.NEGATIVE_INFINITY) {
      return total;
    }
    load(position);
    total += circuits.at(inputs, derivatives);
    if (compiled.whole()) {
      System.arraycopy(derivatives, 0, gradient, 0, gradient.length);
    } else {
      taped.reverse(compiled.slots(), derivatives, gradient);
    }
    if (Double.isFinite(total + Loops.dot(gradient, gradient, 0, gradient.length))) {
      return total;
    }
    if (!careful) {
      return Double.NEGATIVE_INFINITY;
    }
    fallbacks++;
    return taped.evaluate(position, gradient);
  }

  /** Returns how often the tape has had to decide. */
  public long fallbacks() {
    return fallbacks;
  }

  /** Moves the chain's state to a position of positive density, and draws what was summed out. */
  public void settle(double[] position, Chance chance) {
    taped.settle(position);
    if (logWeights.length > 0) {
      load(position);
      circuits.watch(inputs, logWeights);
    }
    boolean labelled = labels.draw(logWeights, chance);
    for (int i = 0; i < (labelled ? others.length : ends.length); i++) {
      int k = labelled ? others[i] : i;
      if (!draws.draw(compiled.sums().get(k), logWeights, ends[k], chance)) {
        drawByTape(compiled.sums().get(k), chance);
      }
    }
    for (int k = 0; k < compiled.tapedSums().size(); k++) {
      drawByTape(compiled.tapedSums().get(k), chance);
    }
  }

  private void drawByTape(ForwardSum sum, Chance chance) {
    if (!draws.draw(sum, taped.logWeights(sum), sum.size(), chance)) {
      throw new InferenceException(
          state.terms.name(sum.variables().findFirst().orElseThrow())
              + " has no possible value left");
    }
  }
}
