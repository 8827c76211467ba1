package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;

/** A smooth function, integrated out. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record GaussianProcess(double[] x, double[] y) {
  @Variable
  Real rho() {
    return Gamma.ofShapeRate(25, 4);
  }

  @Variable
  Real alpha() {
    return HalfNormal.of(2);
  }

  @Variable
  Real sigma() {
    return HalfNormal.of(1);
  }

  @Observed
  RealVector y(double rho, double alpha, double sigma) {
    double[][] covariance = new double[x.length][x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        double gap = (x[i] - x[j]) / rho;
        covariance[i][j] = alpha * alpha * Math.exp(-gap * gap / 2);
      }
      covariance[i][i] += sigma;
    }
    return MultivariateNormal.of(new double[x.length], covariance);
  }
}
