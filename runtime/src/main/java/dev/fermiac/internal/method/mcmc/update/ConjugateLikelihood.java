package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.gaussian.LinearProbe;
import dev.fermiac.internal.exact.gaussian.Residuals;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Link;

/**
 * The sufficient statistics of a real variable's children, where they all depend on it in one
 * proved form. The form has two coefficients, which evaluating the children at two values reveals.
 *
 * <p>With x the current value, the log likelihood of v is, for a mean, a (v - x) - b (v - x)² / 2;
 * for a probability, a log v + b log(1 - v); and otherwise a log(v / x) - b (v / x) to the link's
 * power.
 */
final class ConjugateLikelihood {
  double x;
  double a;
  double b;

  private final Walker walker;
  private final State state;
  private final Link link;
  private final Residuals now;
  private final Residuals before;

  /** Whether the blanket never changes, as for a variable with one element. */
  private final boolean fixed;

  private final IntList derived = new IntList();
  private final IntList children = new IntList();
  private final double[] sums = new double[2];
  private double[] parameters = {};
  private int selected = -1;

  ConjugateLikelihood(Walker walker, Node node, Link link) {
    this.walker = walker;
    this.link = link;
    state = walker.state;
    now = new Residuals(state);
    before = new Residuals(state);
    fixed = node.plateCount() == 0;
  }

  /** Summarizes the children. It leaves the variable at another value, for the caller to set. */
  void summarize(int term) {
    if (!fixed || selected != term) {
      selected = term;
      walker.blanket.of(term);
      derived.setTo(walker.blanket.derived, 0);
      children.setTo(walker.blanket.densities, 1);
      now.select(children, 0);
    }
    int slot = walker.terms.slot(term);
    x = state.values[slot];
    a = b = 0;
    if (link == Link.RATE || link == Link.PROBABILITY) {
      summarizeCounts(slot);
      return;
    }
    now.load();
    now.swapRows(before);
    if (link == Link.MEAN) {
      summarizeMeans(slot);
    } else {
      summarizeSpreads(slot);
    }
  }

  private void summarizeMeans(int slot) {
    double step = LinearProbe.step(x);
    state.set(slot, x + step);
    for (int k = 0; k < derived.size(); k++) {
      LinearProbe.derive(state, derived.get(k));
    }
    now.load();
    LinearProbe.coefficients(now.values, 0, before.values, 0, step, now.values, now.rows);
    double first = 0;
    double second = 0;
    for (int row = 0; row < now.rows; row++) {
      double scale = 1 / before.sds[row];
      double coefficient = now.values[row] * scale;
      first -= now.powers[row] * coefficient * before.values[row] * scale;
      second += now.powers[row] * coefficient * coefficient;
    }
    a = first;
    b = second;
  }

  private void summarizeSpreads(int slot) {
    set(slot, x > 1 ? x / 2 : 2 * x);
    now.load();
    double count = 0;
    double squares = 0;
    for (int row = 0; row < now.rows; row++) {
      if (now.sds[row] != before.sds[row]) {
        double z = before.values[row] / before.sds[row];
        count += now.powers[row];
        squares += now.powers[row] * z * z;
      }
    }
    a = count * power() / 2;
    b = squares / 2;
  }

  private void summarizeCounts(int slot) {
    parameters =
        parameters.length >= children.size() ? parameters : new double[2 * children.size()];
    for (int k = 0; k < children.size(); k++) {
      parameters[k] = state.distribution(children.get(k)).linked(link, 0);
    }
    double other = link == Link.RATE ? (x > 1 ? x / 2 : 2 * x) : x < 0.5 ? (x + 1) / 2 : x / 2;
    set(slot, other);
    sums[0] = sums[1] = 0;
    for (int k = 0; k < children.size(); k++) {
      int child = children.get(k);
      Law law = state.distribution(child);
      if (law.linked(link, 0) != parameters[k]) {
        law.family()
            .addStatistics(law, state.values, walker.terms.slot(child), state.power(child), sums);
      }
    }
    a = sums[0];
    b = link == Link.RATE ? sums[1] * (x / other) : sums[1];
  }

  /** Sets the variable, and what is derived from it. */
  void set(int slot, double value) {
    state.set(slot, value);
    for (int k = 0; k < derived.size(); k++) {
      state.simulate(derived.get(k), walker.rng);
    }
  }

  private double power() {
    return link == Link.SD ? -2 : link == Link.VARIANCE ? -1 : 1;
  }

  double log(double v) {
    double ratio = v / x;
    return switch (link) {
      case MEAN -> (a - b * (v - x) / 2) * (v - x);
      case PROBABILITY -> a * Math.log(v) + b * Math.log1p(-v);
      default ->
          a * (Math.log(v) - Math.log(x))
              - (b == 0
                  ? 0
                  : b
                      * (link == Link.SD
                          ? 1 / (ratio * ratio)
                          : link == Link.VARIANCE ? 1 / ratio : ratio));
    };
  }
}
