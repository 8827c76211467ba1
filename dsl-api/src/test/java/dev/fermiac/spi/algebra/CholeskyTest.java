package dev.fermiac.spi.algebra;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CholeskyTest {
  private static final int[] ENVELOPE = {0, 0, 1, 3, 0};
  private static final double[][] MATRIX = {
    {4, 1, 0, 0, 1}, {1, 5, 2, 0, 0}, {0, 2, 6, 0, -1}, {0, 0, 0, 3, 1}, {1, 0, -1, 1, 7}
  };

  private static Cholesky loaded(int[] firstColumns, double[][] matrix) {
    Cholesky cholesky = new Cholesky(firstColumns);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = firstColumns[i]; j <= i; j++) {
        cholesky.set(i, j, matrix[i][j]);
      }
    }
    return cholesky;
  }

  @Test
  void solvesAndMultipliesWithinAnEnvelopeAsWithout() {
    for (int[] firstColumns : List.of(ENVELOPE, new int[5])) {
      Cholesky cholesky = loaded(firstColumns, MATRIX);
      assertThat(cholesky.factor(0)).isEqualTo(-1);
      double[] b = {1, -2, 3, 0.5, 4};
      double[] x = b.clone();
      cholesky.solve(x);
      double[] back = b.clone();
      cholesky.solveLower(back);
      cholesky.multiplyAdd(back, b);
      for (int i = 0; i < b.length; i++) {
        double[] row = MATRIX[i];
        assertThat(IntStream.range(0, x.length).mapToDouble(j -> row[j] * x[j]).sum())
            .isWithin(1e-14)
            .of(b[i]);
        assertThat(back[i]).isWithin(1e-14).of(2 * b[i]);
      }
    }
  }

  @Test
  void givesHalfTheLogDeterminant() {
    Cholesky cholesky = loaded(new int[2], new double[][] {{4, 2}, {2, 10}});
    cholesky.factor(0);
    assertThat(cholesky.logRootDeterminant()).isWithin(1e-15).of(Math.log(6));
  }

  @Test
  void namesTheRowThatIsNotPositiveDefinite() {
    double[][] nearlySingular = {{1, 1}, {1, 1 + 1e-15}};
    assertThat(loaded(new int[2], nearlySingular).factor(0)).isEqualTo(-1);
    assertThat(loaded(new int[2], nearlySingular).factor(1e-14)).isEqualTo(1);
    assertThat(loaded(new int[2], new double[][] {{1, 2}, {2, 1}}).factor(0)).isEqualTo(1);
    assertThat(loaded(new int[1], new double[][] {{Double.NaN}}).factor(0)).isEqualTo(0);
  }
}
