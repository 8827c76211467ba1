package dev.fermiac.spi.transform;

import static com.google.common.truth.Truth.assertThat;

import dev.fermiac.spi.algebra.Cholesky;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class MatrixTransformTest {
  private static final int SIDE = 4;

  @Test
  void correlation() {
    assertRight(MatrixTransform.CORRELATION, 0);
  }

  @Test
  void covariance() {
    assertRight(MatrixTransform.COVARIANCE, 1);
  }

  /** Takes how many entries of each row's diagonal are free. */
  private static void assertRight(Transform transform, int diagonal) {
    int dimension = transform.dimension(SIDE * SIDE);
    double[] position = new Random(1).doubles(dimension, -1, 1).toArray();
    double[] back = new double[dimension];
    assertThat(transform.unconstrain(value(transform, position), 0, SIDE * SIDE, back, 0, 0, 0))
        .isTrue();
    assertThat(back).usingTolerance(1e-12).containsExactly(position).inOrder();

    double[][] derivatives = new double[dimension][];
    for (int k = 0; k < dimension; k++) {
      back[k] = position[k] + 1e-6;
      double[] above = value(transform, back);
      back[k] = position[k] - 1e-6;
      double[] below = value(transform, back);
      back[k] = position[k];
      derivatives[k] =
          IntStream.range(0, SIDE * SIDE)
              .filter(at -> at % SIDE < at / SIDE + diagonal)
              .mapToDouble(at -> (above[at] - below[at]) / 2e-6)
              .toArray();
    }
    // The determinant of J is the root of that of J Jᵀ.
    Cholesky gram = new Cholesky(dimension);
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        for (int k = 0; k < dimension; k++) {
          gram.add(i, j, derivatives[i][k] * derivatives[j][k]);
        }
      }
    }
    assertThat(gram.factor(0)).isEqualTo(-1);
    assertThat(transform.logJacobian(position, 0, SIDE * SIDE, 0, 0))
        .isWithin(1e-6)
        .of(gram.logRootDeterminant());
  }

  private static double[] value(Transform transform, double[] position) {
    double[] value = new double[SIDE * SIDE];
    assertThat(transform.constrain(position, 0, value, 0, value.length, 0, 0)).isTrue();
    return value;
  }
}
