package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.math.OffspringCounts;
import dev.fermiac.internal.math.ResamplingScheme;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;

/** Chooses the ancestors of a new generation, in order. */
final class Resampler {
  /** For each old particle and then for the end, where its offspring start. */
  final int[] starts;

  private final ResamplingScheme scheme;
  private final Rng rng;
  private final OffspringCounts selection;
  private final int[] marks;

  /** Takes the numbers of old particles and of new ones. */
  Resampler(ResamplingScheme scheme, int size, int count, Rng rng) {
    this.scheme = scheme;
    this.rng = rng;
    selection = new OffspringCounts(scheme, rng);
    starts = new int[size + 1];
    marks = new int[count + 1];
  }

  void choose(ParticleCloud cloud, int[] ancestors) {
    int count = marks.length - 1;
    int last = cloud.size - 1;
    while (cloud.weights[last] == 0) {
      last--;
    }
    // Each marks its start, and one without offspring is overwritten by the next. That needs no
    // branch.
    Arrays.fill(marks, 0);
    if (scheme == ResamplingScheme.SYSTEMATIC) {
      systematic(cloud.weights, count / cloud.total, last, count);
    } else {
      general(cloud.weights, count / cloud.total, last, count);
    }
    Arrays.fill(starts, last + 1, starts.length, count);
    for (int k = 0, ancestor = 0; k < count; k++) {
      ancestor = Math.max(ancestor, marks[k]);
      ancestors[k] = ancestor;
    }
  }

  private void systematic(double[] weights, double scale, int last, int count) {
    double reached = rng.uniform();
    for (int i = 0; i <= last; i++) {
      int start = Math.min(count, (int) reached);
      starts[i] = start;
      marks[start] = i;
      reached += weights[i] * scale;
    }
  }

  private void general(double[] weights, double scale, int last, int count) {
    int points = count;
    for (int i = 0; scheme == ResamplingScheme.RESIDUAL && i <= last; i++) {
      points -= OffspringCounts.whole(weights[i] * scale);
    }
    selection.start(points);
    for (int i = 0, start = 0; i <= last; i++) {
      starts[i] = start;
      marks[start] = i;
      start = Math.min(count, start + selection.copies(weights[i] * scale));
    }
  }
}
