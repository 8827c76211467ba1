package dev.fermiac.spi.family;

import dev.fermiac.spi.algebra.Cholesky;
import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;

/** A family of symmetric, positive definite matrices. */
abstract class MatrixFamily extends VectorFamily {
  /** A law's latest value, and room for the triangle that a draw is made from. */
  private static final class Workspace {
    final SymbolicCovariance value = new SymbolicCovariance();
    Covariance[] bySize = {};
  }

  MatrixFamily(String name, Parameter... parameters) {
    super(name, false, parameters);
  }

  @Override
  final int size(Law d) {
    return dimension(d) * dimension(d);
  }

  static SymbolicCovariance value(Law d) {
    return d.workspace(Workspace.class, Workspace::new).value;
  }

  /** Returns a formula's value, whose density was the last to be asked of the law. */
  static SymbolicCovariance value(Law d, Symbol[] x) {
    return value(d).bind(x);
  }

  /** Returns a matrix whose factor and buffer are free for any use. */
  final Covariance scratch(Law d) {
    Workspace workspace = d.workspace(Workspace.class, Workspace::new);
    int size = dimension(d);
    if (workspace.bySize.length <= size) {
      workspace.bySize = Arrays.copyOf(workspace.bySize, size + 1);
    }
    if (workspace.bySize[size] == null) {
      workspace.bySize[size] = new Covariance(size);
    }
    return workspace.bySize[size];
  }

  @Override
  boolean supports(Law d, double[] x) {
    return value(d).take(x, 0, dimension(d));
  }

  /** Fills a triangle T at random. */
  abstract void drawTriangle(Law d, Rng rng, Cholesky triangle);

  /** Replaces a unit vector by that column of some R, such that R Rᵀ is the draw. */
  abstract void column(Law d, Cholesky triangle, double[] unit);

  /** Sets what the support fixes, which rounding may have missed. */
  void round(double[] x, int size) {}

  @Override
  final void draw(Law d, Rng rng, double[] out) {
    int size = dimension(d);
    Cholesky triangle = scratch(d).cholesky();
    double[] column = scratch(d).buffer();
    drawTriangle(d, rng, triangle);
    Arrays.fill(out, 0);
    for (int k = 0; k < size; k++) {
      Arrays.fill(column, 0);
      column[k] = 1;
      column(d, triangle, column);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          out[i * size + j] += column[i] * column[j];
        }
      }
    }
    round(out, size);
    // A draw that rounds to a singular matrix is moved just inside.
    for (double shrink = 0x1p-52; !scratch(d).factor(out, 0); shrink *= 2) {
      if (shrink > 1) {
        throw new SaturationException("a draw from " + d + " is beyond the range of a double");
      }
      for (int k = 0; k < out.length; k++) {
        out[k] *= k % (size + 1) == 0 ? 1 : 1 - shrink;
      }
    }
  }
}
