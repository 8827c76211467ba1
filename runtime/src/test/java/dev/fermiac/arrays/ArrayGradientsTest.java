package dev.fermiac.arrays;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.testing.Checks.allocatedWhenWarm;

import dev.fermiac.Gradients;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.IntVector;
import dev.fermiac.dsl.distribution.InverseWishart;
import dev.fermiac.dsl.distribution.Lkj;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Multinomial;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.MultivariateStudentT;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealMatrix;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.dsl.distribution.Wishart;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The gradients of the vector and matrix families, in every parameter and in the value. */
@SuppressWarnings("ArrayRecordComponent") // never compared
final class ArrayGradientsTest {
  @Model
  record Everything(int size, double[] point, int[] counts) {
    @Plate
    int entry() {
      return size;
    }

    @Plate
    int row() {
      return 3;
    }

    @Variable
    Real eta() {
      return LogNormal.of(0, 1);
    }

    @Variable
    Real mean(int entry) {
      return Normal.of(0, 1);
    }

    @Variable
    Real sd(int entry) {
      return HalfNormal.of(1);
    }

    @Variable
    RealMatrix correlation(double eta) {
      return Lkj.of(size, eta);
    }

    @Variable
    RealMatrix wishart(double eta, double[][] correlation) {
      return Wishart.of(size + eta, correlation);
    }

    @Variable
    RealMatrix inverse(double eta, double[][] wishart) {
      return InverseWishart.of(size + eta, wishart);
    }

    @Variable
    RealVector bySds(int row, double[] mean, double[] sd, double[][] correlation) {
      return MultivariateNormal.of(mean, sd, correlation);
    }

    @Variable
    RealVector byCovariance(double[] mean, double[][] inverse) {
      return MultivariateNormal.of(mean, inverse);
    }

    @Variable
    RealVector byPrecision(double[] mean, double[][] wishart) {
      return MultivariateNormal.ofPrecision(mean, wishart);
    }

    @Variable
    RealVector heavy(double eta, double[] mean, double[][] inverse) {
      return MultivariateStudentT.of(eta, mean, inverse);
    }

    @Observed
    RealVector point(double eta, double[] mean, double[][] wishart) {
      return MultivariateStudentT.of(eta, mean, wishart);
    }

    @Variable
    RealVector share() {
      return Dirichlet.of(1, 2, 3);
    }

    @Observed
    IntVector counts(double[] share) {
      return Multinomial.of(5, share);
    }

    @LogDensity
    double asked(double eta, double[][] inverse, double[][] correlation, double[] share) {
      return Wishart.of(size + eta, correlation).logDensity(inverse)
          + Lkj.of(size, 2 * eta).logDensity(correlation)
          + Multinomial.of(3, share).logDensity(new int[] {1, 2, 0});
    }
  }

  private static Gradients of(int size) {
    double[] point = new double[size];
    Arrays.setAll(point, k -> Math.sin(k + 1));
    return new Gradients(
        new ArrayGradientsTest_EverythingSampler(new Everything(size, point, new int[] {2, 0, 3})));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void smallMatricesAreACircuit(int size) {
    Gradients gradients = of(size);
    assertThat(gradients.taped).isEmpty();
    gradients.assertRight("size " + size, 3);
  }

  @Test
  void largeMatricesGoOnTheTape() {
    Gradients gradients = of(9);
    assertThat(gradients.taped).contains("point");
    gradients.assertRight("size 9", 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9})
  void allocateNothing(int size) {
    Gradients gradients = of(size);
    double[] at = new double[gradients.dimension];
    double[] gradient = new double[at.length];
    assertThat(
            allocatedWhenWarm(
                () -> {
                  at[at.length / 2] += 1e-3;
                  gradients.density.evaluate(at, gradient);
                  gradients.density.taped().evaluate(at, gradient);
                }))
        .isEqualTo(0);
  }
}
