package dev.fermiac.internal.density.circuit;

import java.util.Arrays;
import java.util.List;

/**
 * A compiled function: a head that reads its inputs, and parts and sums of squares that read the
 * head. It is immutable.
 */
public final class Circuits {
  private final double offset;
  private final Circuit head;
  private final List<Circuit> parts;

  private final SumOfSquares[] squares;

  Circuits(double offset, Circuit head, List<Circuit> parts, List<SumOfSquares> squares) {
    this.squares = squares.toArray(SumOfSquares[]::new);
    this.offset = offset;
    this.head = head;
    this.parts = parts;
  }

  /** Returns the number of values that an evaluation computes. */
  public long size() {
    return head.gates
        + parts.stream().mapToLong(part -> part.gates).sum()
        + Arrays.stream(squares).mapToLong(SumOfSquares::size).sum();
  }

  public Evaluation evaluation() {
    return new Evaluation();
  }

  /** One thread's means of evaluating it. */
  public final class Evaluation {
    private final Workspace shared = new Workspace(List.of(head));
    private final Workspace room = new Workspace(parts);

    /** Returns the value, and writes its derivatives in the inputs. */
    public double at(double[] inputs, double[] gradient) {
      double total = offset + head.forward(shared, inputs);
      for (int k = 0; k < parts.size(); k++) {
        total += parts.get(k).forward(room, shared.values);
        parts.get(k).backward(room, shared.adjoints);
      }
      for (SumOfSquares sum : squares) {
        total += sum.at(shared.values, shared.adjoints);
      }
      Arrays.fill(gradient, 0);
      head.backward(shared, gradient);
      return total;
    }

    /** Writes the values that were watched, in that order. */
    public void watch(double[] inputs, double[] out) {
      head.forward(shared, inputs);
      int at = 0;
      for (int k = 0; k <= parts.size(); k++) {
        Circuit circuit = k < parts.size() ? parts.get(k) : head;
        if (circuit.watched.length > 0 && k < parts.size()) {
          circuit.forward(room, shared.values);
        }
        double[] values = (k < parts.size() ? room : shared).values;
        for (int address : circuit.watched) {
          out[at++] = values[address];
        }
      }
    }
  }
}
