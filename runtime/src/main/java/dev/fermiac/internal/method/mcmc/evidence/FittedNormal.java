package dev.fermiac.internal.method.mcmc.evidence;

import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.MultivariateNormalFamily;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A normal distribution fitted to some points, with as much of their correlation as they can show.
 */
final class FittedNormal {
  private static final int MOST_CORRELATED = 300;

  private final double[] means;
  private final double[] sds;
  private final double[] standard;
  private final @Nullable Law correlated;

  FittedNormal(List<double[]> points, int dimension) {
    means = new double[dimension];
    sds = new double[dimension];
    standard = new double[dimension];
    points.forEach(point -> Loops.addMultiple(means, 1.0 / points.size(), point, dimension));
    points.forEach(
        point ->
            Arrays.setAll(
                sds, i -> sds[i] + (point[i] - means[i]) * (point[i] - means[i]) / points.size()));
    Arrays.setAll(sds, i -> Math.max(Math.sqrt(sds[i]), 1e-150));
    correlated =
        dimension > 1 && dimension <= MOST_CORRELATED && points.size() > 2 * dimension
            ? correlation(points)
            : null;
  }

  private @Nullable Law correlation(List<double[]> points) {
    int n = means.length;
    double[][] matrix = new double[n][n];
    for (double[] point : points) {
      standardize(point);
      for (int i = 0; i < n; i++) {
        Loops.addMultiple(matrix[i], standard[i] / points.size(), standard, n);
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
      matrix[i][i] += 1e-12;
    }
    try {
      return new Law()
          .begin(MultivariateNormalFamily.INSTANCE)
          .with(new double[n])
          .with(matrix)
          .end();
    } catch (IllegalArgumentException e) {
      return null; // the points lie in a plane, as those of a stuck chain do
    }
  }

  private void standardize(double[] point) {
    Arrays.setAll(standard, i -> (point[i] - means[i]) / sds[i]);
  }

  void draw(Rng rng, double[] point) {
    if (correlated != null) {
      correlated.draw(rng, standard);
    } else {
      Arrays.setAll(standard, i -> rng.normal());
    }
    Arrays.setAll(point, i -> means[i] + sds[i] * standard[i]);
  }

  double logDensity(double[] point) {
    standardize(point);
    double logStandard =
        correlated != null
            ? correlated.logDensity(standard)
            : -(Loops.dot(standard, standard, 0, standard.length)
                    + standard.length * Math.log(2 * Math.PI))
                / 2;
    return logStandard - Arrays.stream(sds).map(Math::log).sum();
  }
}
