package dev.fermiac.internal.density;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.LawTapeIndices;
import java.util.stream.IntStream;

/**
 * Maps an unbounded vector to the continuous variables among a model's first terms, without
 * gradients.
 */
public final class ConditionalCoordinates {
  private final State state;
  private final Terms terms;
  private final TapeRecorder recorder;
  private final Transforms transforms;
  private final int[] ordered;
  private final int[] coordinates;

  /** Takes a state of positive density, and the end of the terms. */
  public ConditionalCoordinates(State state, int end) {
    this.state = state;
    terms = state.terms;
    recorder = new TapeRecorder(state, null);
    transforms = new Transforms(recorder, state);
    ordered =
        IntStream.range(0, end)
            .filter(
                term ->
                    terms.derives(term)
                        || (terms.latent(term) && terms.node(term).kind() == Kind.REAL))
            .toArray();
    coordinates = new int[ordered.length + 1];
    for (int k = 0; k < ordered.length; k++) {
      coordinates[k + 1] =
          coordinates[k]
              + (terms.derives(ordered[k]) ? 0 : Transforms.dimension(state, ordered[k]));
    }
  }

  public double[] read() {
    double[] position = new double[coordinates[ordered.length]];
    for (int k = 0; k < ordered.length; k++) {
      if (terms.latent(ordered[k])) {
        transforms.read(ordered[k], position, coordinates[k]);
      }
    }
    return position;
  }

  /**
   * Sets the variables and what follows them, and returns the log Jacobian, or negative infinity.
   */
  public double place(double[] position) {
    recorder.tape.clear(position.length);
    recorder.lawTapeIndices().setTo(LawTapeIndices.CONSTANT);
    double total = 0;
    for (int k = 0; k < ordered.length && total > Double.NEGATIVE_INFINITY; k++) {
      int term = ordered[k];
      try {
        if (terms.derives(term)) {
          state.derive(term);
        } else {
          total += transforms.place(term, state.distribution(term), position, coordinates[k]);
        }
      } catch (RuntimeException e) {
        throw terms.failure(term, e);
      }
    }
    return total;
  }
}
