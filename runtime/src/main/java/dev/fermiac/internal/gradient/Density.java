package dev.fermiac.internal.gradient;

import dev.fermiac.internal.circuit.Circuits;
import dev.fermiac.internal.column.Loops;
import dev.fermiac.internal.state.State;

/**
 * One chain's log density over a space. Circuits evaluate what they can, and the tape the rest.
 * Where the result is not finite the tape alone decides, so that failures and walls are the model's
 * own.
 */
public final class Density implements Potential {
  /** Receives the log weight of each value of a variable that is summed out. */
  public interface Labels {
    void draw(int variable, int least, double[] logWeights, int from, int count);

    /** Takes a variable whose weights are not at hand. */
    void enumerate(int variable);
  }

  private final Compiled compiled;
  private final State state;
  private final TapedDensity taped;
  private final Circuits.Evaluation circuits;
  private final double[] inputs;
  private final double[] slopes;
  private final double[] logWeights;
  private long referrals;

  public Density(Space space, State state) {

    this.state = state;
    compiled = space.compiled;
    taped = new TapedDensity(space, state);
    circuits = compiled.circuits().evaluation();
    inputs = new double[(compiled.whole() ? space.dimension() : 0) + compiled.slots().length];
    slopes = new double[inputs.length];
    logWeights = new double[compiled.sums().stream().mapToInt(Space.Sum::count).sum()];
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
    double total =
        compiled.whole()
            ? 0
            : taped.record(position, compiled.tapedDensities(), compiled.tapedSums());
    if (total == Double.NEGATIVE_INFINITY) {
      return total;
    }
    load(position);
    total += circuits.at(inputs, slopes);
    if (compiled.whole()) {
      System.arraycopy(slopes, 0, gradient, 0, gradient.length);
    } else {
      taped.reverse(compiled.slots(), slopes, gradient);
    }
    if (Double.isFinite(total + Loops.dot(gradient, gradient, 0, gradient.length))) {
      return total;
    }
    referrals++;
    return taped.evaluate(position, gradient);
  }

  /** Returns how often the tape has had to decide. */
  public long referrals() {
    return referrals;
  }

  /** Moves the chain's state to a position of positive density, and draws what was summed out. */
  public void settle(double[] position, Labels labels) {
    taped.settle(position);
    if (logWeights.length > 0) {
      load(position);
      circuits.watch(inputs, logWeights);
    }
    for (int k = 0, from = 0; k < compiled.sums().size(); k++) {
      Space.Sum sum = compiled.sums().get(k);
      labels.draw(sum.variable(), sum.least(), logWeights, from, sum.count());
      from += sum.count();
      for (int derived : sum.derived()) {
        state.derive(derived);
      }
    }
    for (int k = 0; k < compiled.tapedSums().size(); k++) {
      labels.enumerate(compiled.tapedSums().get(k).variable());
    }
  }
}
