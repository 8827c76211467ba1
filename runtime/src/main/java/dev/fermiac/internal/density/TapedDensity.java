package dev.fermiac.internal.density;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.ForwardSum;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Tape;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.formula.Symbol;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The log density and its gradient by reverse-mode differentiation, term by term on a tape.
 * Evaluating it moves the chain's state there.
 */
public final class TapedDensity implements Potential {
  private final ParameterSpace space;

  private final Terms terms;
  private final TapeRecorder recorder;
  private final Tape tape;
  private final ConditionalCoordinates coordinates;
  private final SymbolicCoordinates symbolic;

  /** The position that is being recorded. */
  private double[] at = {};

  /** What each log Jacobian is multiplied by: 1, or 0 to leave it out. */
  private double jacobian = 1;

  private final Summation summation;
  private @Nullable InferenceException failure;

  TapedDensity(ParameterSpace space, State state) {
    this.space = space;

    terms = state.terms;
    recorder = new TapeRecorder(state, null);
    tape = recorder.tape;
    coordinates = new ConditionalCoordinates(state, space.ordered, space.coordinates);
    symbolic = new SymbolicCoordinates(recorder, terms, k -> tape.symbol(at[k], k + 1));
    summation = new Summation(recorder, state, space.sums);
  }

  /**
   * Returns the density of the variables themselves, without the Jacobians, whose maximum is
   * theirs.
   */
  public static TapedDensity onOwnScale(ParameterSpace space, State state) {
    TapedDensity density = new TapedDensity(space, state);
    density.jacobian = 0;
    return density;
  }

  /** Writes the position of the current state. */
  public void read(double[] position) {
    coordinates.read(position);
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
    coordinates.settle(position);
  }

  /** Sets a variable from its coordinates, seeds the log Jacobian, and returns that. */
  private double place(int term, Law law, int first) {
    Node node = terms.node(term);
    // Most variables are their own coordinate, and need no formula.
    if (node.valueRank() == 0
        && !node.increasing()
        && Double.isInfinite(law.lower())
        && Double.isInfinite(law.upper())) {
      recorder.set(terms.slot(term), at[first], first + 1);
      return Double.isFinite(at[first]) ? 0 : Double.NEGATIVE_INFINITY;
    }
    tape.beginFormula();
    Symbol logJacobian = symbolic.place(term, law, first);
    tape.seed(logJacobian.tapeIndex(), jacobian);
    return tape.formulaHolds() && Double.isFinite(logJacobian.value())
        ? jacobian * logJacobian.value()
        : Double.NEGATIVE_INFINITY;
  }

  /** Sets the variables, and returns their own log densities and Jacobians. */
  private double place(double[] position) {
    at = position;
    double total = 0;
    for (int k = 0; k < space.ordered.length && Double.isFinite(total); k++) {
      int term = space.ordered[k];
      if (space.coordinates[k] < 0) {
        recorder.derive(term);
        continue;
      }
      Law law = recorder.law(term);
      total += place(term, law, space.coordinates[k]);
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
