package dev.fermiac.internal.gradient;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.state.State;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.spi.Tape;
import dev.fermiac.spi.family.Law;
import org.jspecify.annotations.Nullable;

/** One chain's log density over a space. Evaluating it moves the chain's state to that position. */
public final class Density implements Potential {
  private final Space space;
  private final State state;
  private final Terms terms;
  private final Recorder recorder;
  private final Tape tape;
  private final Transforms transforms;
  private final double[] logWeights;
  private final int[] shadows;
  private int term;
  private @Nullable InferenceException failure;

  public Density(Space space, State state) {
    this.space = space;
    this.state = state;
    terms = state.terms;
    recorder = new Recorder(state);
    tape = recorder.tape;
    transforms = new Transforms(recorder, state);
    logWeights = new double[space.sums.stream().mapToInt(Space.Sum::count).max().orElse(0)];
    shadows =
        new int
            [space.sums.stream()
                .mapToInt(sum -> sum.count() * sum.densities().length)
                .max()
                .orElse(0)];
  }

  /** Writes the position of the current state. */
  public void read(double[] position) {
    for (int k = 0; k < space.ordered.length; k++) {
      if (space.coordinates[k] >= 0) {
        transforms.read(
            space.ordered[k], increasing(space.ordered[k]), position, space.coordinates[k]);
      }
    }
  }

  private boolean increasing(int variable) {
    return space.increasing.get(terms.node(variable).id());
  }

  /** Returns the latest failure of the model's code, each of which counted as zero density. */
  public @Nullable InferenceException failure() {
    return failure;
  }

  public void forgetFailure() {
    failure = null;
  }

  @Override
  public double evaluate(double[] position, double[] gradient) {
    tape.clear(position.length);
    double total;
    try {
      total = record(position);
    } catch (RuntimeException e) {
      failure = terms.failure(term, e);
      return Double.NEGATIVE_INFINITY;
    }
    if (Double.isNaN(total) || total == Double.POSITIVE_INFINITY) {
      failure = new InferenceException(terms.name(term) + ": the log density is " + total);
    }
    if (!Double.isFinite(total)) {
      return Double.NEGATIVE_INFINITY;
    }
    tape.reverse(gradient);
    return total;
  }

  @Override
  public void settle(double[] position) {
    tape.clear(position.length);
    place(position);
  }

  /** Sets the variables, and returns their own log densities and Jacobians. */
  private double place(double[] position) {
    double total = 0;
    for (int k = 0; k < space.ordered.length && Double.isFinite(total); k++) {
      term = space.ordered[k];
      if (space.coordinates[k] < 0) {
        recorder.derive(term);
        continue;
      }
      Law law = recorder.law(term);
      total += transforms.place(term, law, increasing(term), position, space.coordinates[k]);
      if (Double.isFinite(total)) {
        total += recorder.logDensity(term, law);
        tape.seed(tape.result(), 1);
      }
    }
    return total;
  }

  private double record(double[] position) {
    double total = place(position);
    for (int k = 0; k < space.densities.length && Double.isFinite(total); k++) {
      term = space.densities[k];
      total += recorder.logDensity(term);
      tape.seed(tape.result(), 1);
    }
    for (int k = 0; k < space.reduced.size() && Double.isFinite(total); k++) {
      term = space.reduced.get(k).example();
      total += space.reduced.get(k).logDensity(recorder, state.values);
    }
    for (int k = 0; k < space.sums.size() && Double.isFinite(total); k++) {
      total += sumOut(space.sums.get(k));
    }
    return total;
  }

  /** Each value's terms count toward the gradient in proportion to that value's probability. */
  private double sumOut(Space.Sum sum) {
    int[] densities = sum.densities();
    int slot = terms.slot(sum.variable());
    double largest = Double.NEGATIVE_INFINITY;
    for (int value = 0; value < sum.count(); value++) {
      state.set(slot, sum.least() + value);
      for (int derived : sum.derived()) {
        term = derived;
        recorder.derive(term);
      }
      logWeights[value] = 0;
      for (int k = 0; k < densities.length && logWeights[value] != Double.NEGATIVE_INFINITY; k++) {
        term = densities[k];
        logWeights[value] += recorder.logDensity(term);
        shadows[value * densities.length + k] = tape.result();
      }
      largest = Math.max(largest, logWeights[value]);
    }
    if (!Double.isFinite(largest)) {
      return largest;
    }
    double total = 0;
    for (int value = 0; value < sum.count(); value++) {
      logWeights[value] = logWeights[value] == largest ? 1 : Math.exp(logWeights[value] - largest);
      total += logWeights[value];
    }
    for (int value = 0; value < sum.count(); value++) {
      for (int k = 0; k < densities.length && logWeights[value] > 0; k++) {
        tape.seed(shadows[value * densities.length + k], logWeights[value] / total);
      }
    }
    return largest + Math.log(total);
  }
}
