package dev.fermiac.internal.update;

import dev.fermiac.internal.particle.Cpds;
import dev.fermiac.internal.state.Blanket;
import dev.fermiac.internal.state.Interval;
import dev.fermiac.internal.state.State;
import dev.fermiac.spi.Link;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.BetaFamily;
import dev.fermiac.spi.family.ExponentialMeanFamily;
import dev.fermiac.spi.family.ExponentialRateFamily;
import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.GammaRateFamily;
import dev.fermiac.spi.family.GammaScaleFamily;
import dev.fermiac.spi.family.InverseGammaFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.NormalFamily;
import dev.fermiac.spi.family.PoissonFamily;
import dev.fermiac.spi.family.UniformFamily;
import java.util.Arrays;

/**
 * Updates a real variable whose children all depend on it in one proved form.
 *
 * <p>The form has at most two coefficients, which evaluating the children at two values reveals. If
 * the prior matches the form, the draw is exact. Otherwise it is a slice update that needs no more
 * evaluations of the children.
 */
public final class Conjugate extends Line implements SiteUpdate {
  /** Slices of the summarized density cost little, and this many nearly forget where they began. */
  private static final int SLICES = 2;

  private final State state;
  private final Blanket blanket;
  private final Link link;
  private final Coordinates general;
  private final Law prior = new Law();
  private final Law posterior = new Law();
  private double[] first = new double[16];
  private double[] second = new double[16];
  private double x;

  /**
   * The log likelihood of a value v is, for a mean, A (v - x) - B (v - x)² / 2; for a probability,
   * A log v + B log(1 - v); and otherwise A log(v / x) - B (v / x) to the power of the link.
   */
  private double a;

  private double b;

  public Conjugate(Walker walker, Node node, Link link) {
    super(walker, node);
    this.link = link;
    state = walker.state;
    blanket = walker.blanket;
    general = new Coordinates(walker, node, true);
  }

  /** Returns whether a prior keeps to the values for which the form holds. */
  public static boolean serves(Link link, Law prior) {
    return link == Link.MEAN
        || (prior.lower() >= 0 && (link != Link.PROBABILITY || prior.upper() <= 1));
  }

  /** Returns whether the posterior is of the prior's own family. */
  public static boolean matches(Link link, Law prior) {
    Family family = prior.family();
    return prior.plain()
        && switch (link) {
          case MEAN -> family == NormalFamily.INSTANCE;
          case VARIANCE -> family == InverseGammaFamily.INSTANCE;
          case PRECISION, RATE -> !Double.isNaN(gammaRate(prior));
          case PROBABILITY ->
              family == BetaFamily.INSTANCE
                  || (family == UniformFamily.INSTANCE && prior.lower() == 0 && prior.upper() == 1);
          case SD, SHARES -> false;
        };
  }

  private static double gammaRate(Law law) {
    Family family = law.family();
    double last = law.parameter(family.parameterCount() - 1);
    if (family == GammaRateFamily.INSTANCE || family == ExponentialRateFamily.INSTANCE) {
      return last;
    }
    return family == GammaScaleFamily.INSTANCE || family == ExponentialMeanFamily.INSTANCE
        ? 1 / last
        : Double.NaN;
  }

  @Override
  public void update(int term) {
    prior.setTo(state.distribution(term));
    if (!serves(link, prior)) {
      general.update(term);
      return;
    }
    int slot = walker.terms.slot(term);
    x = state.values[slot];
    blanket.of(term);
    try {
      summarize(slot);
      state.set(slot, matches(link, prior) ? drawExactly() : drawBySlicing(slot));
    } catch (IllegalArgumentException e) {
      throw walker.terms.failure(term, e);
    }
    blanket.derive();
  }

  private void summarize(int slot) {
    double other =
        switch (link) {
          case MEAN -> x + Residuals.step(x);
          case PROBABILITY -> x < 0.5 ? (x + 1) / 2 : x / 2;
          default -> x > 1 ? x / 2 : 2 * x;
        };
    first = probe(first);
    state.set(slot, other);
    blanket.derive();
    second = probe(second);
    a = b = 0;
    for (int k = 1, at = 0; k < blanket.densities.size(); k++) {
      int child = blanket.densities.get(k);
      int size = walker.terms.size(child);
      if (link == Link.MEAN) {
        for (int row = at + 1; row <= at + size; row++) {
          double slope = (second[row] - first[row]) / (other - x) * first[at];
          a -= slope * first[row] * first[at];
          b += slope * slope;
        }
      } else if (first[at] != second[at]) {
        add(first[at], first[at + 1], state.values[walker.terms.slot(child)]);
      }
      at += 1 + size;
    }
  }

  /** Writes for each child the parameter that the link names, and then what else the form needs. */
  private double[] probe(double[] out) {
    for (int k = 1, at = 0; k < blanket.densities.size(); k++) {
      int child = blanket.densities.get(k);
      int size = walker.terms.size(child);
      out = out.length > at + size ? out : Arrays.copyOf(out, 2 * (at + size + 1));
      if (link == Link.RATE || link == Link.PROBABILITY) {
        Law law = state.distribution(child);
        int count = law.family().parameterCount();
        out[at] = count == 0 ? 0 : law.parameter(count - 1);
        // Trials or a shape; for a Poisson, whose exposure is its rate, a mark.
        out[at + 1] =
            count == 2 ? law.parameter(0) : law.family() == PoissonFamily.INSTANCE ? -1 : 1;
      } else {
        out[at] = Residuals.load(state, child, out, at + 1);
      }
      at += 1 + size;
    }
    return out;
  }

  private void add(double parameter, double other, double value) {
    switch (link) {
      case PROBABILITY -> {
        a += value;
        b += other - value;
      }
      case RATE -> {
        a += other < 0 ? value : other;
        b += other < 0 ? parameter : parameter * value;
      }
      default -> {
        a += power() / 2;
        b += parameter * other * (parameter * other) / 2;
      }
    }
  }

  private double power() {
    return link == Link.SD ? -2 : link == Link.VARIANCE ? -1 : 1;
  }

  private double drawExactly() {
    boolean two = prior.family().parameterCount() == 2;
    switch (link) {
      case MEAN -> {
        double precision = 1 / prior.parameter(1) / prior.parameter(1);
        return x
            + (a + (prior.parameter(0) - x) * precision) / (b + precision)
            + walker.rng.normal() / Math.sqrt(b + precision);
      }
      case VARIANCE ->
          posterior.set(
              InverseGammaFamily.INSTANCE, prior.parameter(0) - a, prior.parameter(1) + b * x);
      case PROBABILITY -> {
        boolean beta = prior.family() == BetaFamily.INSTANCE;
        posterior.set(
            BetaFamily.INSTANCE,
            (beta ? prior.parameter(0) : 1) + a,
            (beta ? prior.parameter(1) : 1) + b);
      }
      default ->
          posterior.set(
              GammaRateFamily.INSTANCE,
              (two ? prior.parameter(0) : 1) + a,
              gammaRate(prior) + b / x);
    }
    return posterior.draw(walker.rng);
  }

  private double drawBySlicing(int slot) {
    double from = Interval.toLine(x, prior.lower(), prior.upper());
    double to = from;
    for (int step = 0; step < SLICES; step++) {
      to = move(slot, to, true);
    }
    return to == from ? x : Interval.fromLine(to, prior.lower(), prior.upper());
  }

  @Override
  double logDensity(double t) {
    double v = Interval.fromLine(t, prior.lower(), prior.upper());
    if (!(v > prior.lower() && v < prior.upper())) {
      return Double.NEGATIVE_INFINITY;
    }
    double ratio = v / x;
    double likelihood =
        switch (link) {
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
    return Cpds.checked(prior, v)
        + likelihood
        + Interval.logJacobian(t, prior.lower(), prior.upper());
  }
}
