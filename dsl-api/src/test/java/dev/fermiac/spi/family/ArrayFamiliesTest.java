package dev.fermiac.spi.family;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.InverseWishart;
import dev.fermiac.dsl.distribution.Lkj;
import dev.fermiac.dsl.distribution.Multinomial;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.MultivariateStudentT;
import dev.fermiac.dsl.distribution.Wishart;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The vector and matrix families, against scalar families and textbook moments. */
final class ArrayFamiliesTest {
  private static final int DRAWS = 40_000;
  private static final double[] MEAN = {1, -2, 0.5};
  private static final double[][] SCALE = {{4, 1, -0.6}, {1, 1, 0.3}, {-0.6, 0.3, 9}};
  private static final double[][] CORRELATION = {{1, 0.5, -0.1}, {0.5, 1, 0.1}, {-0.1, 0.1, 1}};
  private static final double[][] VALUE = {{2, 0.3, 0.1}, {0.3, 1, -0.4}, {0.1, -0.4, 3}};

  private static double cofactor(double[][] a, int i, int j) {
    return a[(i + 1) % 3][(j + 1) % 3] * a[(i + 2) % 3][(j + 2) % 3]
        - a[(i + 1) % 3][(j + 2) % 3] * a[(i + 2) % 3][(j + 1) % 3];
  }

  private static double determinant(double[][] a) {
    return a[0][0] * cofactor(a, 0, 0) + a[0][1] * cofactor(a, 0, 1) + a[0][2] * cofactor(a, 0, 2);
  }

  private static double[][] inverse(double[][] a) {
    double[][] inverse = new double[3][3];
    for (int k = 0; k < 9; k++) {
      inverse[k / 3][k % 3] = cofactor(a, k / 3, k % 3) / determinant(a);
    }
    return inverse;
  }

  @Test
  void vectorsHaveTheirTextbookDensities() {
    double[] x = {0, 1, 2};
    double q = 0;
    for (int k = 0; k < 9; k++) {
      q += (x[k / 3] - MEAN[k / 3]) * inverse(SCALE)[k / 3][k % 3] * (x[k % 3] - MEAN[k % 3]);
    }
    double logRoot = Math.log(determinant(SCALE)) / 2;
    double normal = -q / 2 - logRoot - 1.5 * Math.log(2 * Math.PI);
    assertThat(MultivariateNormal.of(MEAN, SCALE).logDensity(x)).isWithin(1e-12).of(normal);
    assertThat(MultivariateNormal.of(MEAN, new double[] {2, 1, 3}, CORRELATION).logDensity(x))
        .isWithin(1e-12)
        .of(normal);
    assertThat(MultivariateNormal.ofPrecision(MEAN, inverse(SCALE)).logDensity(x))
        .isWithin(1e-12)
        .of(normal);
    assertThat(MultivariateStudentT.of(1e17, MEAN, SCALE).logDensity(x)).isWithin(1e-12).of(normal);
    // Γ(4) / Γ(5/2) is 8 / √π.
    assertThat(MultivariateStudentT.of(5, MEAN, SCALE).logDensity(x))
        .isWithin(1e-12)
        .of(
            Math.log(8 / Math.sqrt(Math.PI))
                - 1.5 * Math.log(5 * Math.PI)
                - logRoot
                - 4 * Math.log1p(q / 5));
    assertThat(Multinomial.of(6, 0.2, 0, 0.5, 0.3).logDensity(new int[] {1, 0, 3, 2}))
        .isWithin(1e-12)
        .of(Math.log(60 * 0.2 * 0.125 * 0.09));
  }

  @Test
  void matricesHaveTheirTextbookDensities() {
    double trace = 0;
    for (int k = 0; k < 9; k++) {
      trace += inverse(SCALE)[k / 3][k % 3] * VALUE[k / 3][k % 3];
    }
    // The multivariate gamma of 3 is π^(3/2) Γ(3) Γ(5/2) Γ(2).
    double wishart =
        Math.log(determinant(VALUE))
            - trace / 2
            - 3 * Math.log(8 * determinant(SCALE))
            - Math.log(1.5 * Math.PI * Math.PI);
    assertThat(Wishart.of(6, SCALE).logDensity(VALUE)).isWithin(1e-12).of(wishart);
    assertThat(InverseWishart.of(6, inverse(SCALE)).logDensity(inverse(VALUE)))
        .isWithin(1e-11)
        .of(wishart + 4 * Math.log(determinant(VALUE)));
    // The volumes of the correlation matrices of 3 and 4 rows.
    assertThat(Lkj.of(3, 1).logDensity(CORRELATION))
        .isWithin(1e-12)
        .of(-Math.log(Math.PI * Math.PI / 2));
    assertThat(
            Lkj.of(4, 1)
                .logDensity(
                    new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}))
        .isWithin(1e-12)
        .of(-Math.log(32 * Math.PI * Math.PI / 27));
    assertThat(Lkj.of(3, 2).logDensity(CORRELATION))
        .isWithin(1e-12)
        .of(Math.log(determinant(CORRELATION) * 16 / (3 * Math.PI * Math.PI)));
    assertThat(Lkj.of(2, 0.3).logDensity(new double[][] {{1, 0.4}, {0.4, 1}}))
        .isWithin(1e-12)
        .of(Beta.of(0.3, 0.3).logDensity(0.7) - Math.log(2));
  }

  @Test
  void valuesOutsideTheSupportAreImpossible() {
    assertThat(Multinomial.of(3, 0.5, 0.5).logDensity(new int[] {1, 1})).isNegativeInfinity();
    assertThat(Multinomial.of(3, 0.5, 0.5).logDensity(new int[] {4, -1})).isNegativeInfinity();
    assertThat(Multinomial.of(3, 1, 0).logDensity(new int[] {2, 1})).isNegativeInfinity();
    assertThat(Lkj.of(3, 2).logDensity(SCALE)).isNegativeInfinity();
    assertThat(Lkj.of(2, 2).logDensity(new double[][] {{1, 2}, {2, 1}})).isNegativeInfinity();
    assertThat(
            Wishart.of(3, new double[][] {{1, 0}, {0, 1}})
                .logDensity(new double[][] {{1, 0.1}, {0.2, 1}}))
        .isNegativeInfinity();
  }

  private static void assertMean(
      Object distribution, ToDoubleFunction<double[]> statistic, double exact) {
    Law law = new Law().setTo(distribution);
    double[] x = new double[((VectorFamily) law.family()).size(law)];
    Rng rng = new Rng(1, 0);
    double sum = 0;
    double squares = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      law.draw(rng, x);
      double error = statistic.applyAsDouble(x) - exact;
      sum += error;
      squares += error * error;
    }
    assertWithMessage("%s", law).that(Math.abs(sum)).isAtMost(4.5 * Math.sqrt(squares));
  }

  @Test
  void drawsHaveTheirMoments() {
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        int row = i;
        int column = j;
        int at = 3 * i + j;
        double entry = SCALE[i][j];
        ToDoubleFunction<double[]> product = x -> (x[row] - MEAN[row]) * (x[column] - MEAN[column]);
        assertMean(
            MultivariateNormal.of(MEAN, new double[] {2, 1, 3}, CORRELATION), product, entry);
        assertMean(MultivariateNormal.ofPrecision(MEAN, inverse(SCALE)), product, entry);
        assertMean(MultivariateStudentT.of(10, MEAN, SCALE), product, entry * 10 / 8);
        assertMean(Wishart.of(2.5, SCALE), x -> x[at], 2.5 * entry);
        assertMean(
            Wishart.of(2.5, SCALE),
            x -> Math.pow(x[at] - 2.5 * entry, 2),
            2.5 * (entry * entry + SCALE[i][i] * SCALE[j][j]));
        assertMean(InverseWishart.of(9, SCALE), x -> x[at], entry / 5);
        assertMean(Lkj.of(3, 0.7), x -> x[at] * x[at], i == j ? 1 : 1 / 3.4);
        double[] p = {0.2, 0.5, 0.3};
        assertMean(
            Multinomial.of(40, p),
            x -> (x[row] - 40 * p[row]) * (x[column] - 40 * p[column]),
            40 * p[i] * ((i == j ? 1 : 0) - p[j]));
      }
    }
  }

  @Test
  void extremeDrawsStayInTheSupport() {
    Rng rng = new Rng(1, 0);
    for (Object distribution :
        List.of(
            Lkj.of(5, 1e-3),
            Lkj.of(3, 1e12),
            Wishart.of(2.001, SCALE),
            InverseWishart.of(2.001, SCALE),
            MultivariateStudentT.of(1e-3, MEAN, SCALE),
            Multinomial.of(Integer.MAX_VALUE, 0, 1e-300, 0.5, 0, 0.5))) {
      Law law = new Law().setTo(distribution);
      double[] x = new double[((VectorFamily) law.family()).size(law)];
      for (int draw = 0; draw < 2000; draw++) {
        law.draw(rng, x);
        assertWithMessage("%s at %s", law, Arrays.toString(x)).that(law.logDensity(x)).isFinite();
      }
    }
  }

  @Test
  void matricesThatTakeTurnsKeepTheirFactors() {
    CovarianceCache cache = new CovarianceCache();
    double[] matrices = {1, 0, 0, 1, 2, 0, 0, 2, 3, 1, 1, 3};
    Covariance[] factors = new Covariance[3];
    for (int turn = 0; turn < 12; turn++) {
      cache.take(matrices, 4 * (turn % 3), 2);
      factors[turn % 3] = cache.current();
    }
    for (int k = 0; k < 3; k++) {
      assertThat(factors[k].holds(matrices, 4 * k)).isTrue();
    }
  }

  private static void assertRefused(Executable call, String message) {
    assertThat(assertThrows(IllegalArgumentException.class, call))
        .hasMessageThat()
        .contains(message);
  }

  @Test
  void badInputIsNamed() {
    assertRefused(() -> Multinomial.of(-1, 1), "Multinomial trials must be zero or more");
    assertRefused(() -> Multinomial.of(3, 0.5, 0.4), "probabilities must sum to 1");
    assertRefused(
        () -> Multinomial.of(3, 0.5, 0.5).logDensity(new int[3]),
        "has length 2, but its value has length 3");
    assertRefused(() -> Lkj.of(0, 1), "Lkj size must be positive");
    assertRefused(() -> Lkj.of(2, 0), "Lkj eta must be positive");
    assertRefused(() -> Lkj.of(2, 1).logDensity(CORRELATION), "Lkj is 2 by 2");
    assertRefused(() -> Wishart.of(2, SCALE), "df must be above 2");
    assertRefused(() -> Wishart.of(2, new double[0][]), "size must be positive");
    assertRefused(
        () -> InverseWishart.of(3, new double[][] {{1, 2}, {2, 1}}),
        "scale must be positive definite");
    assertRefused(
        () -> InverseWishart.of(3, new double[][] {{1, 0.2}, {0.1, 1}}), "scale must be symmetric");
    assertRefused(
        () -> Wishart.of(3, new double[][] {{1, Double.NaN}, {0, 1}}), "scale must be finite");
    assertRefused(
        () -> MultivariateNormal.of(MEAN, new double[] {1, 1, 1}, SCALE),
        "1 all along its diagonal");
    assertRefused(
        () -> MultivariateNormal.of(MEAN, new double[] {1, 1}, CORRELATION),
        "its sds must be 3 too");
    assertRefused(
        () -> MultivariateNormal.of(MEAN, new double[] {1, 0, 1}, CORRELATION),
        "sd must be positive");
    assertRefused(
        () -> MultivariateStudentT.of(3, new double[2], SCALE), "its scale must be 2 by 2");
  }
}
