package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Recorder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reverse-mode differentiation in a list. The inputs have the tape indices from 1. */
final class PlainTape implements Recorder {
  private record Edge(int result, int operand, double partial) {}

  private final List<Edge> edges = new ArrayList<>();
  private final int inputs;
  private int last;
  private boolean open;

  PlainTape(int inputs) {
    this.inputs = inputs;
    last = inputs;
  }

  @Override
  public void add(int operand, double partial) {
    if (operand != 0) {
      edges.add(new Edge(last + 1, operand, partial));
      open = true;
    }
  }

  @Override
  public int close() {
    boolean depends = open;
    open = false;
    return depends ? ++last : 0;
  }

  double[] gradient(int result) {
    double[] adjoints = new double[last + 1];
    adjoints[result] = 1;
    for (int k = edges.size() - 1; k >= 0; k--) {
      Edge edge = edges.get(k);
      if (adjoints[edge.result] != 0) {
        adjoints[edge.operand] += adjoints[edge.result] * edge.partial;
      }
    }
    return Arrays.copyOfRange(adjoints, 1, inputs + 1);
  }
}
