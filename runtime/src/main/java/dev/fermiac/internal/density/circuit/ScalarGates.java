package dev.fermiac.internal.density.circuit;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gates that are computed one after another in the pool, as those of a recursion must be. */
final class ScalarGates implements GateGroup {
  /** By instruction, its operation, or null for c + a b. */
  private final @Nullable Operation[] operations;

  /** For each instruction, the addresses of its result and of a, b and c. */
  private final int[] outs;

  private final int[] firsts;
  private final int[] seconds;
  private final int[] addends;

  /**
   * Takes the four addresses of each instruction in turn. A longer sum adds to its own result, and
   * an operation has its result as c unless it is flat.
   */
  ScalarGates(@Nullable Operation[] operations, int[] code) {
    this.operations = operations;
    outs = everyFourth(code, 0);
    firsts = everyFourth(code, 1);
    seconds = everyFourth(code, 2);
    addends = everyFourth(code, 3);
  }

  private static int[] everyFourth(int[] code, int from) {
    return IntStream.range(0, code.length / 4).map(k -> code[4 * k + from]).toArray();
  }

  @Override
  public double forward(Workspace room) {
    double[] values = room.values;
    double result = 0;
    for (int k = 0, last = -1; k < operations.length; last = outs[k++]) {
      double a = values[firsts[k]];
      // Reading back what was just stored would take as long as the arithmetic.
      double b = seconds[k] == last ? result : values[seconds[k]];
      Operation operation = operations[k];
      if (operation == null) {
        result = (addends[k] == last ? result : values[addends[k]]) + a * b;
      } else {
        result = operation.at(a, b, room.byFirst, room.bySecond, outs[k]);
      }
      values[outs[k]] = result;
    }
    return 0;
  }

  @Override
  public void backward(Workspace room) {
    double[] values = room.values;
    double[] adjoints = room.adjoints;
    double carried = 0;
    for (int k = operations.length - 1, last = -1; k >= 0; k--) {
      int out = outs[k];
      int a = firsts[k];
      int b = seconds[k];
      double adjoint = out == last ? carried : adjoints[out];
      last = -1;
      if (operations[k] == null) {
        adjoints[a] += adjoint * values[b];
        if (addends[k] != out) {
          adjoints[addends[k]] += adjoint;
        }
        carried = adjoints[b] + adjoint * values[a];
        adjoints[b] = carried;
        last = b;
      } else if (addends[k] == out) {
        adjoints[a] += adjoint * room.byFirst[out];
        adjoints[b] += adjoint * room.bySecond[out];
      }
    }
  }
}
