package dev.fermiac.arrays;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.nuts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Estimate;
import dev.fermiac.Gradients;
import dev.fermiac.InferenceMethod;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.Lkj;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealMatrix;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Reference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Correlated random effects, against Stan's answers for the sleep study. */
@SuppressWarnings("ArrayRecordComponent") // never compared
final class SleepTest {
  @Model
  record Sleep(int subjects, int[] who, double[] days, double[] reaction) {
    @Plate
    int effect() {
      return 2;
    }

    @Plate
    int subject() {
      return subjects;
    }

    @Plate
    int row() {
      return days.length;
    }

    @Variable
    Real mu(int effect) {
      return effect == 0 ? Normal.of(250, 100) : Normal.of(0, 50);
    }

    @Variable
    Real tau(int effect) {
      return HalfNormal.of(50);
    }

    @Variable
    Real sigma() {
      return HalfNormal.of(50);
    }

    @Variable
    RealMatrix correlation() {
      return Lkj.of(2, 2);
    }

    @Variable
    RealVector b(int subject, double[] mu, double[] tau, double[][] correlation) {
      return MultivariateNormal.of(mu, tau, correlation);
    }

    @Observed
    Real reaction(int row, double[][] b, double sigma) {
      return Normal.of(b[who[row]][0] + b[who[row]][1] * days[row], sigma);
    }
  }

  static Stream<InferenceMethod> methods() {
    return Stream.of(nuts().seed(1), gibbs().seed(1));
  }

  @ParameterizedTest
  @MethodSource("methods")
  @Tag("slow")
  void matchesTheReference(InferenceMethod method) {
    JsonNode data = Reference.json("everyday/sleep/data.json");
    int[] who = data.get("subject").valueStream().mapToInt(each -> each.asInt() - 1).toArray();
    var sampler =
        new SleepTest_SleepSampler(
            new Sleep(
                data.get("J").asInt(),
                who,
                Posteriors.reals(data, "days"),
                Posteriors.reals(data, "reaction")));
    assertThat(new Gradients(sampler).taped).isEmpty();
    var fit = sampler.run(method);
    assertThat(fit.warnings()).isEmpty();
    for (var entry :
        Reference.json("everyday/sleep/reference.json").get("parameters").properties()) {
      String name =
          entry.getKey().equals("rho")
              ? "correlation[0][1]"
              : Posteriors.name(entry.getKey().replace(",", "]["));
      double sd = entry.getValue().get("sd").asDouble();
      Estimate mean = fit.estimate(name);
      assertWithMessage(name).that(mean.standardError()).isLessThan(0.06 * sd);
      assertWithMessage(name)
          .that(mean.value())
          .isWithin(
              4.5 * Math.hypot(mean.standardError(), entry.getValue().get("mcseMean").asDouble()))
          .of(entry.getValue().get("mean").asDouble());
      assertWithMessage(name).that(fit.sd(name)).isWithin(0.08 * sd).of(sd);
    }
  }
}
