package dev.fermiac.gradients;

import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.testing.Posteriors.reals;
import static dev.fermiac.testing.Posteriors.rows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Gradients;
import dev.fermiac.Sampler;
import dev.fermiac.dsl.Matrices;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.NegativeBinomial;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.OrderedLogistic;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Reference;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds applied models on real data against long runs of Stan. */
@Tag("slow")
@SuppressWarnings("ArrayRecordComponent")
final class EverydayTest {
  @Model
  record Housing(double[][] x, int[] y) {
    @Plate
    int i() {
      return y.length;
    }

    @Plate
    int d() {
      return x[0].length;
    }

    @Plate
    int k() {
      return 2;
    }

    @Variable
    Real beta(int d) {
      return Normal.of(0, 2);
    }

    @Ordered
    @Variable
    Real cut(int k) {
      return Normal.of(0, 5);
    }

    @Observed
    Int y(int i, double[] beta, double[] cut) {
      return OrderedLogistic.of(Matrices.dot(x[i], beta), cut);
    }
  }

  @Model
  record Glass(int types, double[][] x, int[] y) {
    @Plate
    int i() {
      return y.length;
    }

    @Plate
    int d() {
      return x[0].length;
    }

    @Plate
    int k() {
      return types;
    }

    @Variable
    Real alpha(int k) {
      return Normal.of(0, 2);
    }

    @Variable
    Real beta(int d, int k) {
      return Normal.of(0, 1);
    }

    @Observed
    Int y(int i, double[] alpha, double[][] beta) {
      double[] logits = Matrices.times(Matrices.transpose(beta), x[i]);
      for (int k = 0; k < types; k++) {
        logits[k] += alpha[k];
      }
      return Categorical.ofLogits(logits);
    }
  }

  @Model
  record Articles(double[][] x, int[] y) {
    @Plate
    int i() {
      return y.length;
    }

    @Plate
    int d() {
      return x[0].length;
    }

    @Variable
    Real alpha() {
      return Normal.of(0, 2);
    }

    @Variable
    Real beta(int d) {
      return Normal.of(0, 1);
    }

    @Variable
    Real phi() {
      return Gamma.ofShapeRate(2, 0.5);
    }

    @Variable
    Real extra() {
      return Beta.of(2, 8);
    }

    @Observed
    Int y(int i, double alpha, double[] beta, double phi, double extra) {
      return NegativeBinomial.ofMeanDispersion(Math.exp(alpha + Matrices.dot(x[i], beta)), phi)
          .zeroInflated(extra);
    }
  }

  @Model
  record Survival(double[][] x, double[] years, double[] watched) {
    @Plate
    int i() {
      return years.length;
    }

    @Plate
    int d() {
      return x[0].length;
    }

    @Variable
    Real alpha() {
      return Normal.of(0, 5);
    }

    @Variable
    Real beta(int d) {
      return Normal.of(0, 1);
    }

    @Variable
    Real sigma() {
      return HalfNormal.of(2);
    }

    @Observed
    Real years(int i, double alpha, double[] beta, double sigma) {
      return LogNormal.of(alpha + Matrices.dot(x[i], beta), sigma).censored(0, watched[i]);
    }
  }

  @Model
  record Crash(double[] x, double[] y) {
    @Variable
    Real rho() {
      return LogNormal.of(2, 1);
    }

    @Variable
    Real alpha() {
      return HalfNormal.of(100);
    }

    @Variable
    Real sigma() {
      return HalfNormal.of(50);
    }

    @Observed
    RealVector y(double rho, double alpha, double sigma) {
      double[][] covariance = new double[x.length][x.length];
      for (int i = 0; i < x.length; i++) {
        for (int j = 0; j < x.length; j++) {
          double gap = (x[i] - x[j]) / rho;
          covariance[i][j] = alpha * alpha * Math.exp(-gap * gap / 2);
        }
        covariance[i][i] += sigma * sigma;
      }
      return MultivariateNormal.of(new double[x.length], covariance);
    }
  }

  private static JsonNode data(String name) {
    return Reference.json("everyday/" + name + "/data.json");
  }

  private static int[] outcomes(JsonNode data, int first) {
    return Arrays.stream(reals(data, "y")).mapToInt(y -> (int) y - first).toArray();
  }

  private static void assertMatches(String name, Sampler<?> sampler, String... taped) {
    Posteriors.assertMatches(
        Reference.json("everyday/" + name + "/reference.json"),
        sampler.run(nuts().warmup(400).draws(600).seed(1)));
    assertWithMessage("what is left to the tape")
        .that(new Gradients(sampler).taped)
        .containsExactlyElementsIn(taped);
  }

  @Test
  void housing() {
    JsonNode data = data("housing");
    assertMatches(
        "housing",
        new EverydayTest_HousingSampler(new Housing(rows(data, "x"), outcomes(data, 1))));
  }

  @Test
  void glass() {
    JsonNode data = data("glass");
    assertMatches(
        "glass",
        new EverydayTest_GlassSampler(
            new Glass(data.get("K").asInt(), rows(data, "x"), outcomes(data, 1))));
  }

  @Test
  void articles() {
    JsonNode data = data("articles");
    assertMatches(
        "articles",
        new EverydayTest_ArticlesSampler(new Articles(rows(data, "x"), outcomes(data, 0))));
  }

  @Test
  void survival() {
    JsonNode data = data("survival");
    double[] years = reals(data, "years");
    double[] watched = new double[years.length];
    Arrays.setAll(
        watched, i -> data.get("died").get(i).asBoolean() ? Double.POSITIVE_INFINITY : years[i]);
    assertMatches(
        "survival",
        new EverydayTest_SurvivalSampler(new Survival(rows(data, "x"), years, watched)));
  }

  @Test
  void crash() {
    JsonNode data = data("crash");
    assertMatches(
        "crash",
        new EverydayTest_CrashSampler(new Crash(reals(data, "x"), reals(data, "y"))),
        "rho",
        "alpha",
        "sigma",
        "y");
  }
}
