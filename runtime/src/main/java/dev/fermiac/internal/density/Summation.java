package dev.fermiac.internal.density;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.ForwardSum;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Tape;
import java.util.Arrays;
import java.util.List;

/** Sums discrete variables out, on a tape or in a formula. */
final class Summation {
  /** The log weight of each combination of each stage of the latest sum, and its tape index. */
  final double[] logWeights;

  final int[] tapeIndices;

  private final TapeRecorder recorder;
  private final State state;
  private final Tape tape;
  private final Arena arena = new Arena();
  private final double[] messages;
  private final int[] messageIndices;

  Summation(TapeRecorder recorder, State state, List<ForwardSum> sums) {
    this.recorder = recorder;
    this.state = state;
    tape = recorder.tape;
    logWeights = new double[sums.stream().mapToInt(ForwardSum::size).max().orElse(0)];
    tapeIndices = new int[logWeights.length];
    messages =
        new double
            [sums.stream()
                .flatMap(sum -> Arrays.stream(sum.stages()))
                .mapToInt(ForwardSum.Stage::keptSize)
                .max()
                .orElse(0)];
    messageIndices = new int[messages.length];
  }

  /** Returns the log of the sum, and leaves its tape index on the tape. */
  double sumOut(ForwardSum sum) {
    messages[0] = 0;
    messageIndices[0] = 0;
    int first = 0;
    for (ForwardSum.Stage stage : sum.stages()) {
      for (int combination = 0; combination < stage.size(); combination++) {
        logWeights[first + combination] = weigh(stage, combination);
        tapeIndices[first + combination] = tape.result();
      }
      pass(stage, first);
      first += stage.size();
    }
    return tape.returning(messages[0], messageIndices[0]);
  }

  /** The model's code is not run on what is already impossible, where it might fail. */
  private double weigh(ForwardSum.Stage stage, int combination) {
    int before = stage.before(combination);
    double total = messages[before];
    int tapeIndex = messageIndices[before];
    if (tape.impossible(total, tapeIndex)) {
      return tape.returning(total, tapeIndex);
    }
    stage.grid().set(state, combination);
    for (int k = 0, derived = 0;
        k < stage.densities().length && !tape.impossible(total, tapeIndex);
        k++) {
      for (;
          derived < stage.grid().derived().length
              && stage.grid().derived()[derived] < stage.densities()[k];
          derived++) {
        recorder.derive(stage.grid().derived()[derived]);
      }
      double term = recorder.logDensity(stage.densities()[k]);
      total = tape.plus(total, tapeIndex, term, tape.result());
      tapeIndex = tape.result();
    }
    return tape.returning(total, tapeIndex);
  }

  private void pass(ForwardSum.Stage stage, int first) {
    arena.release(0);
    double[][] terms = arena.matrix(stage.keptSize(), stage.size() / stage.keptSize());
    double[][] termIndices = arena.matrix(terms.length, terms[0].length);
    int[] filled = arena.ints(terms.length);
    for (int combination = 0; combination < stage.size(); combination++) {
      int kept = stage.kept()[combination];
      terms[kept][filled[kept]] = logWeights[first + combination];
      termIndices[kept][filled[kept]++] = tapeIndices[first + combination];
    }
    for (int kept = 0; kept < terms.length; kept++) {
      messages[kept] = tape.logSumExp(terms[kept], termIndices[kept]);
      messageIndices[kept] = tape.result();
    }
  }
}
