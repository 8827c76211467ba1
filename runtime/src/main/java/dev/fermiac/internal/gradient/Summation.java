package dev.fermiac.internal.gradient;

import dev.fermiac.internal.state.State;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Tape;
import java.util.Arrays;
import java.util.List;

/** Sums discrete variables out, on a tape or in a formula. */
final class Summation {
  /** The log weight of each combination of each stage of the latest sum, and its shadow. */
  final double[] logWeights;

  final int[] shadows;

  private final Recorder recorder;
  private final State state;
  private final Tape tape;
  private final Arena arena = new Arena();
  private final double[] messages;
  private final int[] messageShadows;

  Summation(Recorder recorder, State state, List<Sum> sums) {
    this.recorder = recorder;
    this.state = state;
    tape = recorder.tape;
    logWeights = new double[sums.stream().mapToInt(Sum::size).max().orElse(0)];
    shadows = new int[logWeights.length];
    messages =
        new double
            [sums.stream()
                .flatMap(sum -> Arrays.stream(sum.stages()))
                .mapToInt(Sum.Stage::keptSize)
                .max()
                .orElse(0)];
    messageShadows = new int[messages.length];
  }

  /** Returns the log of the sum, and leaves its shadow on the tape. */
  double sumOut(Sum sum) {
    messages[0] = 0;
    messageShadows[0] = 0;
    int first = 0;
    for (Sum.Stage stage : sum.stages()) {
      for (int combination = 0; combination < stage.size(); combination++) {
        logWeights[first + combination] = weigh(stage, combination);
        shadows[first + combination] = tape.result();
      }
      pass(stage, first);
      first += stage.size();
    }
    return tape.returning(messages[0], messageShadows[0]);
  }

  /** The model's code is not run on what is already impossible, where it might fail. */
  private double weigh(Sum.Stage stage, int combination) {
    int before = combination / stage.counts()[stage.own()];
    double total = messages[before];
    int shadow = messageShadows[before];
    if (tape.impossible(total, shadow)) {
      return tape.returning(total, shadow);
    }
    for (int k = 0; k <= stage.own(); k++) {
      state.set(
          state.terms.slot(stage.variables()[k]), stage.leasts()[k] + stage.state(combination, k));
    }
    for (int k = 0, derived = 0;
        k < stage.densities().length && !tape.impossible(total, shadow);
        k++) {
      for (;
          derived < stage.derived().length && stage.derived()[derived] < stage.densities()[k];
          derived++) {
        recorder.derive(stage.derived()[derived]);
      }
      double term = recorder.logDensity(stage.densities()[k]);
      total = tape.plus(total, shadow, term, tape.result());
      shadow = tape.result();
    }
    return tape.returning(total, shadow);
  }

  private void pass(Sum.Stage stage, int first) {
    arena.release(0);
    double[][] terms = arena.matrix(stage.keptSize(), stage.size() / stage.keptSize());
    double[][] termShadows = arena.matrix(terms.length, terms[0].length);
    int[] filled = arena.ints(terms.length);
    for (int combination = 0; combination < stage.size(); combination++) {
      int kept = stage.kept()[combination];
      terms[kept][filled[kept]] = logWeights[first + combination];
      termShadows[kept][filled[kept]++] = shadows[first + combination];
    }
    for (int kept = 0; kept < terms.length; kept++) {
      messages[kept] = tape.logSumExp(terms[kept], termShadows[kept]);
      messageShadows[kept] = tape.result();
    }
  }
}
