package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.spi.Node;
import org.jspecify.annotations.Nullable;

/** The Gibbs update of a discrete variable, by enumerating its values. */
public final class EnumerationUpdate implements SiteUpdate {

  private final Walker walker;
  private final int states;
  private final double[] weights;
  private final @Nullable CoordinateUpdate wide;

  public EnumerationUpdate(Walker walker, Node node) {
    this(walker, node, Domains.MOST_VALUES);
  }

  public EnumerationUpdate(Walker walker, Node node, int mostValues) {
    this.walker = walker;
    states = node.states().size();
    weights = new double[states > 0 ? states : mostValues];
    wide = states > 0 ? null : new CoordinateUpdate(walker, node, true);
  }

  @Override
  public void update(int term) {
    State state = walker.state;
    double least = 0;
    int count = states;
    if (wide != null) {
      Support support = walker.support(term);
      if (!(support.upper - support.lower < weights.length)) {
        wide.update(term);
        return;
      }
      least = support.lower;
      count = (int) (support.upper - least) + 1;
    }
    int slot = walker.terms.slot(term);
    walker.blanket.of(term);
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      state.set(slot, least + k);
      weights[k] = walker.logDensity(false);
      largest = Math.max(largest, weights[k]);
    }
    if (largest == Double.NEGATIVE_INFINITY) {
      throw new InferenceException(
          walker.terms.name(term)
              + " has no possible value left. An update of your own may have set an impossible state");
    }
    double total = 0;
    for (int k = 0; k < count; k++) {
      weights[k] = weights[k] == largest ? 1 : Math.exp(weights[k] - largest);
      total += weights[k];
    }
    state.set(slot, least + walker.choose(slot, weights, count, total));
    walker.settle();
  }
}
