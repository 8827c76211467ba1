package dev.fermiac.internal.update;

import dev.fermiac.internal.gradient.Density;
import dev.fermiac.internal.gradient.Space;
import dev.fermiac.spi.Node;

/** Draws the discrete variables that a gradient summed out. */
final class LabelDraws implements Density.Labels {
  private final Walker walker;
  private final Enumeration[] enumerations;
  private final double[] weights = new double[Space.MOST_SUMMED_VALUES];

  LabelDraws(Walker walker) {
    this.walker = walker;
    enumerations = new Enumeration[walker.terms.program.nodes().size()];
  }

  @Override
  public void draw(int variable, int least, double[] logWeights, int from, int count) {
    double largest = logWeights[from];
    for (int k = 1; k < count; k++) {
      largest = Math.max(largest, logWeights[from + k]);
    }
    if (!Double.isFinite(largest)) {
      enumerate(variable);
      return;
    }
    double total = 0;
    for (int k = 0; k < count; k++) {
      weights[k] = logWeights[from + k] == largest ? 1 : Math.exp(logWeights[from + k] - largest);
      total += weights[k];
    }
    int slot = walker.terms.slot(variable);
    walker.state.set(slot, least + walker.choose(slot, weights, count, total));
  }

  @Override
  public void enumerate(int variable) {
    Node node = walker.terms.node(variable);
    if (enumerations[node.id()] == null) {
      enumerations[node.id()] = new Enumeration(walker, node);
    }
    enumerations[node.id()].update(variable);
  }
}
