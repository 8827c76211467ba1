package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.eval.state.Temperature;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Link;
import dev.fermiac.spi.transform.IntervalTransform;

/**
 * The Gibbs update of a real variable whose children all depend on it in one proved form.
 *
 * <p>If the prior is conjugate to that form, the draw is exact. Otherwise it is a slice update of
 * the prior times the children's sufficient statistics.
 */
public final class ConjugateUpdate extends UnivariateSampler implements SiteUpdate {
  /** Slices of the summarized density cost little, and this many nearly forget where they began. */
  private static final int SLICES = 2;

  private final State state;
  private final ConjugateLikelihood likelihood;
  private final Link link;
  private final CoordinateUpdate general;
  private final Law prior = new Law();
  private final Law posterior = new Law();
  private int slot;

  public ConjugateUpdate(Walker walker, Node node, Link link) {
    super(walker, node);
    this.link = link;
    state = walker.state;
    likelihood = new ConjugateLikelihood(walker, node, link);
    general = new CoordinateUpdate(walker, node, true);
  }

  /** Returns whether a prior keeps to the values for which the form holds. */
  public static boolean serves(Link link, Law prior) {
    return link == Link.MEAN
        || (link.rank() == 0
            && prior.lower() >= 0
            && (link != Link.PROBABILITY || prior.upper() <= 1));
  }

  /** Returns whether the posterior is of the prior's own family. */
  public static boolean matches(Link link, Law prior) {
    return link == Link.MEAN
        ? prior.family().gaussian() || prior.flatEverywhere()
        : prior.family().conjugate(prior, link);
  }

  @Override
  public void update(int term) {
    prior.setTo(state.distribution(term));
    if (!serves(link, prior)) {
      general.update(term);
      return;
    }
    slot = walker.terms.slot(term);
    try {
      likelihood.summarize(term);
      boolean exact =
          matches(link, prior)
              && (prior.family().normalized() || (likelihood.b > 0 && state.temperature() == null));
      double x =
          exact
              ? drawExactly(likelihood.x, likelihood.a, likelihood.b)
              : drawBySlicing(likelihood.x);
      likelihood.set(
          slot,
          state.temperature() == null
                  || IntervalTransform.representable(x, prior.lower(), prior.upper())
              ? x
              : likelihood.x);
    } catch (RuntimeException e) {
      throw walker.terms.failure(term, e);
    }
  }

  private double drawExactly(double x, double a, double b) {
    if (link == Link.MEAN) {
      boolean flat = !prior.family().normalized();
      double precision = flat ? 0 : 1 / prior.entry(1) / prior.entry(1);
      return x
          + (a + (flat ? 0 : (prior.entry(0) - x) * precision)) / (b + precision)
          + walker.rng.normal() / Math.sqrt(b + precision);
    }
    prior
        .family()
        .update(
            prior,
            a,
            link == Link.PROBABILITY ? b : link == Link.VARIANCE ? b * x : b / x,
            posterior);
    return posterior.draw(walker.rng);
  }

  private double drawBySlicing(double x) {
    double from = IntervalTransform.toLine(x, prior.lower(), prior.upper());
    double to = from;
    for (int step = 0; step < SLICES; step++) {
      to = move(slot, to, true);
    }
    watchBounds(slot, x, prior.lower(), prior.upper());
    return to == from ? x : IntervalTransform.fromLine(to, prior.lower(), prior.upper());
  }

  @Override
  double logDensity(double t) {
    double v = IntervalTransform.fromLine(t, prior.lower(), prior.upper());
    if (!(v > prior.lower() && v < prior.upper())) {
      return Double.NEGATIVE_INFINITY;
    }
    Temperature temperature = state.temperature();
    return KernelChecks.logDensity(prior, v)
        - (temperature == null ? 0 : temperature.discount(slot, prior, v))
        + likelihood.log(v)
        + IntervalTransform.logJacobian(t, prior.lower(), prior.upper());
  }
}
