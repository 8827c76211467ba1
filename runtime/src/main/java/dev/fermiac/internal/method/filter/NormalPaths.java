package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.math.IntList;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.List;

/**
 * The collapsed values along a smoother's paths. A particle's normal also covers the step before,
 * and lists first the rows that the next step needs. So once those are fixed by the next step's
 * draw, its triangular root gives the rest.
 */
final class NormalPaths {
  /** A row with less than this share of its spread to itself follows from the earlier ones. */
  private static final double DETERMINED = 1e-7;

  private final ParticleCloud[] clouds;
  private final int[] next;
  private final Rng rng;

  /** By step, row and path. */
  private final double[][][] values;

  private final double[] normals;

  NormalPaths(FilterHistory history, int count, Rng rng) {
    this.rng = rng;
    clouds = history.clouds;
    next = history.filter.stepLayout.next;
    values =
        Arrays.stream(clouds)
            .map(cloud -> new double[cloud.rows.size()][count])
            .toArray(double[][][]::new);
    normals = new double[next.length];
  }

  /** Returns each path's value of a slot that has a row. */
  double[] of(int step, int slot) {
    return values[step][clouds[step].rows.indexOf(slot)];
  }

  /** Takes the rows that the next step's draw has fixed. */
  void inherit(int step) {
    for (int row = 0, fixed = fixed(step); row < fixed; row++) {
      values[step][row] = of(step + 1, next[clouds[step].rows.get(row)]);
    }
  }

  private int fixed(int step) {
    IntList rows = clouds[step].rows;
    int count = 0;
    while (step + 1 < clouds.length && count < rows.size() && next[rows.get(count)] >= 0) {
      count++;
    }
    return count;
  }

  /**
   * Adds the log density of each path's fixed rows under a particle. Where there is none it adds
   * NaN, which stops any move.
   */
  void score(int step, int[] particles, double[] scores) {
    for (int path = 0, fixed = fixed(step); fixed > 0 && path < particles.length; path++) {
      scores[path] += walk(step, path, particles[path], fixed, fixed);
    }
  }

  /** Draws each path's other rows from its particle. */
  void draw(int step, int[] particles) {
    for (int path = 0, fixed = fixed(step), rows = values[step].length;
        fixed < rows && path < particles.length;
        path++) {
      walk(step, path, particles[path], fixed, rows);
    }
  }

  /**
   * Finds the standard normals behind the fixed rows and returns their log density, and draws those
   * of the rest.
   */
  private double walk(int step, int path, int particle, int fixed, int rows) {
    List<double[]> root = clouds[step].normal;
    double logDensity = 0;
    for (int row = 0; row < rows; row++) {
      int first = ParticleCloud.mean(row);
      double mean = root.get(first)[particle];
      double spread = 0;
      for (int noise = 0; noise < row; noise++) {
        double factor = root.get(first + 1 + noise)[particle];
        mean += factor * normals[noise];
        spread += Math.abs(factor);
      }
      double own = root.get(first + 1 + row)[particle];
      if (row >= fixed) {
        normals[row] = rng.normal();
        values[step][row][path] = mean + own * normals[row];
      } else if (own > DETERMINED * spread + 1e3 * Math.ulp(mean)) {
        normals[row] = (values[step][row][path] - mean) / own;
        logDensity -= normals[row] * normals[row] / 2 + Math.log(own);
      } else {
        normals[row] = rng.normal();
        logDensity = Double.NaN;
      }
    }
    return logDensity;
  }
}
