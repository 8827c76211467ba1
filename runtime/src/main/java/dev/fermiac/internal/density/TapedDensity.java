package dev.fermiac.internal.density;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.ForwardSum;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Tape;
import dev.fermiac.spi.family.Law;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A space's log density, term by term on a tape. Evaluating it moves the chain's state there. */
public final class TapedDensity implements Potential {
  private final ParameterSpace space;
  private final State state;
  private final Terms terms;
  private final TapeRecorder recorder;
  private final Tape tape;
  private final Transforms transforms;
  private final Summation summation;
  private @Nullable InferenceException failure;

  TapedDensity(ParameterSpace space, State state) {
    this.space = space;
    this.state = state;
    terms = state.terms;
    recorder = new TapeRecorder(state, null);
    tape = recorder.tape;
    transforms = new Transforms(recorder, state);
    summation = new Summation(recorder, state, space.sums);
  }

  /**
   * Returns the density of the variables themselves, without the Jacobians, whose maximum is
   * theirs.
   */
  public static TapedDensity onOwnScale(ParameterSpace space, State state) {
    TapedDensity density = new TapedDensity(space, state);
    density.transforms.jacobian = 0;
    return density;
  }

  /** Writes the position of the current state. */
  public void read(double[] position) {
    for (int k = 0; k < space.ordered.length; k++) {
      if (space.coordinates[k] >= 0) {
        transforms.read(space.ordered[k], position, space.coordinates[k]);
      }
    }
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
    double total = record(position, space.densities, space.sums);
    if (total > Double.NEGATIVE_INFINITY) {
      tape.reverse(gradient);
    }
    return total;
  }

  /** Finishes a {@link #record}, given the derivatives of the other terms in these slots. */
  void reverse(int[] slots, double[] derivatives, double[] gradient) {
    for (int k = 0; k < slots.length; k++) {
      tape.seed((int) recorder.tapeIndices.values[slots[k]], derivatives[k]);
    }
    tape.reverse(gradient);
  }

  /** Returns the log density of the variables and of these terms, or negative infinity. */
  double record(double[] position, int[] densities, List<ForwardSum> sums) {
    tape.clear(position.length);
    double total;
    try {
      total = place(position);
      int mark = tape.mark();
      for (int k = 0; k < densities.length && Double.isFinite(total); k++) {
        total += recorder.logDensity(densities[k]);
        tape.seed(tape.result(), 1);
        tape.unwind(mark);
      }
      for (int k = 0; k < sums.size() && Double.isFinite(total); k++) {
        total += summation.sumOut(sums.get(k));
        tape.seed(tape.result(), 1);
        tape.unwind(mark);
      }
    } catch (RuntimeException e) {
      failure = terms.failure(recorder.latest, e);
      return Double.NEGATIVE_INFINITY;
    }
    if (Double.isNaN(total) || total == Double.POSITIVE_INFINITY) {
      failure =
          new InferenceException(terms.name(recorder.latest) + ": the log density is " + total);
    }
    return Double.isFinite(total) ? total : Double.NEGATIVE_INFINITY;
  }

  /** Moves the state to a position of positive density. */
  void settle(double[] position) {
    for (int k = 0; k < space.ordered.length; k++) {
      if (space.coordinates[k] < 0) {
        state.derive(space.ordered[k]);
      } else {
        transforms.write(space.ordered[k], position, space.coordinates[k]);
      }
    }
  }

  /** Sets the variables, and returns their own log densities and Jacobians. */
  private double place(double[] position) {
    double total = 0;
    for (int k = 0; k < space.ordered.length && Double.isFinite(total); k++) {
      int term = space.ordered[k];
      if (space.coordinates[k] < 0) {
        recorder.derive(term);
        continue;
      }
      Law law = recorder.law(term);
      total += transforms.place(term, law, position, space.coordinates[k]);
      if (Double.isFinite(total)) {
        total += recorder.logDensity(term, law);
        tape.seed(tape.result(), 1);
      }
    }
    return total;
  }

  /** Returns a sum's log weights in the current state. */
  double[] logWeights(ForwardSum sum) {
    tape.clear(0);
    summation.sumOut(sum);
    return summation.logWeights;
  }
}
