package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.math.ResamplingScheme;
import dev.fermiac.internal.method.Options;
import dev.fermiac.spi.family.Range;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of a particle filter.
 *
 * @param resampleBelow it resamples when the effective share of its particles is below this
 * @param smoothing whether paths will be drawn backwards through it, so that it collapses only
 *     normals
 */
public record FilterOptions(
    int particles,
    ResamplingScheme scheme,
    double resampleBelow,
    Collapsing collapsing,
    boolean smoothing)
    implements Serializable {
  public static final FilterOptions FILTERING =
      new FilterOptions(10_000, ResamplingScheme.SYSTEMATIC, 0.5, Collapsing.NOTHING, false);
  public static final FilterOptions SMOOTHING =
      new FilterOptions(2000, ResamplingScheme.SYSTEMATIC, 0.5, Collapsing.NOTHING, true);

  /**
   * Which variables to carry exactly: all that can be, or else those with these names.
   *
   * @param among if not null, the only ones that "all" may choose
   */
  public record Collapsing(boolean all, List<String> names, @Nullable List<String> among)
      implements Serializable {
    public static final Collapsing NOTHING = only(List.of());
    public static final Collapsing ALL = new Collapsing(true, List.of(), null);

    public static Collapsing only(List<String> names) {
      return new Collapsing(false, names, null);
    }

    public static Collapsing allAmong(List<String> names) {
      return new Collapsing(true, List.of(), names);
    }

    boolean allows(String name) {
      return among == null || among.contains(name);
    }
  }

  public FilterOptions withParticles(int particles) {
    Options.requirePositive("particles", particles);
    return new FilterOptions(particles, scheme, resampleBelow, collapsing, smoothing);
  }

  public FilterOptions withScheme(ResamplingScheme scheme) {
    return new FilterOptions(particles, scheme, resampleBelow, collapsing, smoothing);
  }

  public FilterOptions withResampleBelow(double resampleBelow) {
    Range.PROBABILITY.require("resampleBelow's", "share", resampleBelow);
    return new FilterOptions(particles, scheme, resampleBelow, collapsing, smoothing);
  }

  public FilterOptions withCollapsing(Collapsing collapsing) {
    return new FilterOptions(particles, scheme, resampleBelow, collapsing, smoothing);
  }
}
