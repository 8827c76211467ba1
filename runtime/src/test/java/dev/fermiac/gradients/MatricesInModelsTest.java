package dev.fermiac.gradients;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.*;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.Gradients;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.*;
import dev.fermiac.dsl.distribution.*;
import org.junit.jupiter.api.Test;

/** The language's functions on arrays are read like a model's own helpers. */
@SuppressWarnings("ArrayRecordComponent") // never compared
class MatricesInModelsTest {
  private static final double[][] X = {{1, 0}, {1, 1}, {0, 1}};

  @Model
  record Regression(double[][] x, double[] y) {
    @Plate
    int row() {
      return y.length;
    }

    @Plate
    int column() {
      return 2;
    }

    @Variable
    Real b(int column) {
      return Normal.of(0, 1);
    }

    @Observed
    Real y(int row, double[] b) {
      return Normal.of(Matrices.dot(x[row], b), 1);
    }
  }

  @Test
  void aDotProductIsLinear() {
    var sampler =
        new MatricesInModelsTest_RegressionSampler(new Regression(X, new double[] {1, 3, 0}));
    assertThat(new Gradients(sampler).taped).isEmpty();
    var posterior = sampler.run(gibbs().seed(1));
    assertThat(posterior.updates().get("b")).startsWith("exact, in a block");
    assertNear(posterior.estimate("b[0]"), 9 / 8.0, 0.02);
  }

  @Test
  void aBadShapeNamesTheElement() {
    var sampler =
        new MatricesInModelsTest_RegressionSampler(
            new Regression(new double[][] {{1, 0}, {1}}, new double[2]));
    assertRefused(InferenceException.class, () -> sampler.run(nuts().seed(1)), "y[1]", "1 and 2");
  }

  @Model
  record Products(double[][] x) {
    @Plate
    int k() {
      return 2;
    }

    @Variable
    Real b(int k) {
      return Normal.of(0, 1);
    }

    @LogDensity
    double f(double[] b) {
      double[][] outer = Matrices.times(Matrices.transpose(new double[][] {b}), new double[][] {b});
      return Functions.softmax(Matrices.times(x, b))[1] + Functions.softmax(outer[0][1], 1)[0];
    }
  }

  @Model
  record Factors() {
    @Plate
    int k() {
      return 2;
    }

    @Variable
    Real b(int k) {
      return Normal.of(0, 1);
    }

    @LogDensity
    double f(double[] b) {
      double[][] a = {{1 + b[0] * b[0], b[0] * b[1]}, {b[0] * b[1], 2 + b[1] * b[1]}};
      return Matrices.cholesky(a)[1][1] + Matrices.solve(a, b)[0] - Matrices.logDeterminant(a);
    }
  }

  @Test
  void allHaveDerivatives() {
    var products = new Gradients(new MatricesInModelsTest_ProductsSampler(new Products(X)));
    products.assertRight("products", 10);
    assertThat(products.taped).isEmpty();
    new Gradients(new MatricesInModelsTest_FactorsSampler()).assertRight("factors", 10);
  }

  @Test
  void theyAllocateNothing() {
    var sampler = new MatricesInModelsTest_FactorsSampler();
    long[] bytes = new long[2];
    for (int k = 0; k < 2; k++) {
      var method = nuts().chains(1).threads(1).warmup(100).draws(100).thin(1 + 20 * k).seed(1);
      bytes[k] = leastAllocatedBy(3, () -> sampler.run(method));
    }
    assertThat(bytes[1] - bytes[0]).isLessThan(16_000);
  }
}
