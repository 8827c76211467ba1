package dev.fermiac.testing;

import static dev.fermiac.testing.Checks.assertClose;

import dev.fermiac.Filter;
import dev.fermiac.ParticleFiltering;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;

/** Drives filters, and checks their answers. */
public final class Filters {
  private Filters() {}

  /** Takes every step of a sampler's own series. */
  public static <M> Posterior<M> filtered(Sampler<M> sampler, ParticleFiltering method, int steps) {
    Filter<M> filter = sampler.filter(method);
    for (int step = 0; step < steps; step++) {
      filter.step();
    }
    return filter.posterior();
  }

  /** Holds a filter's values against those of one step of a whole series. */
  public static void assertSameAsStep(
      Posterior<?> filtered, Posterior<?> whole, int step, double largestError) {
    for (String name : filtered.names()) {
      String timed = name.replaceFirst("^(\\w+)", "$1[" + step + "]");
      String other = whole.names().contains(timed) ? timed : name;
      filtered
          .states(name)
          .forEach(
              state ->
                  assertClose(
                      name,
                      filtered.estimate(name, state),
                      whole.estimate(other, state),
                      largestError));
      if (filtered.states(name).isEmpty()) {
        assertClose(name, filtered.estimate(name), whole.estimate(other), largestError);
        assertClose(
            "sd of " + name, filtered.estimateSd(name), whole.estimateSd(other), largestError);
      }
    }
  }
}
