package dev.fermiac.dsl;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MatricesTest {
  private static final double[][] WIDE = {{1, 2, 3}, {4, 5, 6}};

  /** Elimination without pivoting would divide by its first entry. Its determinant is -3. */
  private static final double[][] SQUARE = {{0, 1, 2}, {1, 0, 1}, {1, -2, 0}};

  @Test
  void products() {
    assertThat(Matrices.dot(WIDE[0], WIDE[1])).isEqualTo(32);
    assertThat(Matrices.times(WIDE, new double[] {1, 0, -2})).isEqualTo(new double[] {-5, -8});
    assertThat(Matrices.times(WIDE, SQUARE)).isEqualTo(new double[][] {{5, -5, 4}, {11, -8, 13}});
    assertThat(Matrices.transpose(WIDE)).isEqualTo(new double[][] {{1, 4}, {2, 5}, {3, 6}});
  }

  @Test
  void factors() {
    double[][] root = {{2, 0, 0}, {6, 1, 0}, {-8, 5, 3}};
    assertThat(Matrices.cholesky(Matrices.times(root, Matrices.transpose(root)))).isEqualTo(root);
    assertThat(Matrices.solve(SQUARE, new double[] {8, 4, -3}))
        .usingTolerance(1e-14)
        .containsExactly(1, 2, 3)
        .inOrder();
    assertThat(Matrices.logDeterminant(SQUARE)).isWithin(1e-14).of(Math.log(3));
    assertThat(Matrices.logDeterminant(new double[][] {{0, 2}, {0, 4}})).isNegativeInfinity();
    assertThat(SQUARE[0]).isEqualTo(new double[] {0, 1, 2});
  }

  @Test
  void softmaxDoesNotOverflow() {
    assertThat(Functions.softmax(1000, 1000 + Math.log(3), Double.NEGATIVE_INFINITY))
        .usingTolerance(1e-12)
        .containsExactly(0.25, 0.75, 0)
        .inOrder();
    assertThat(Functions.softmax(1e18, 1e18)).isEqualTo(new double[] {0.5, 0.5});
  }

  private static void assertRefused(Executable call, String message) {
    assertThat(assertThrows(IllegalArgumentException.class, call))
        .hasMessageThat()
        .contains(message);
  }

  @Test
  void badArgumentsAreNamed() {
    assertRefused(() -> Matrices.dot(WIDE[0], new double[2]), "3 and 2");
    assertRefused(() -> Matrices.times(WIDE, WIDE), "needs 2 columns, but row 0 has 3");
    assertRefused(() -> Matrices.transpose(new double[][] {{1}, {1, 2}}), "row 1 has 2");
    assertRefused(() -> Matrices.cholesky(new double[][] {{1, 2}, {2, 1}}), "positive definite");
    assertRefused(() -> Matrices.cholesky(new double[][] {{1, 0}, {0.5, 1}}), "symmetric");
    assertRefused(() -> Matrices.solve(SQUARE, new double[2]), "3 rows");
    assertRefused(() -> Matrices.solve(new double[][] {{1, 2}, {2, 4}}, new double[2]), "singular");
  }
}
