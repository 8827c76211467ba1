package dev.fermiac.calibration;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;

import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SettledTest {
  @Model
  record Scale() {
    @Variable
    Real weight() {
      return Normal.of(0, 1);
    }

    @Variable
    Real reading(double weight) {
      return Normal.of(weight, 1);
    }

    @Derived
    double doubled(double reading) {
      return 2 * reading;
    }

    @Derived
    boolean heavy(double doubled) {
      return doubled > 1;
    }

    @Derived
    int rounded(double doubled) {
      return (int) Math.round(doubled);
    }

    @Derived
    double overload(double weight) {
      return Math.max(0, weight - 9);
    }
  }

  static Stream<InferenceMethod> methods() {
    return Stream.of(likelihoodWeighting().seed(1), gibbs().seed(1), nuts().seed(1));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void whatTheEvidenceDecidesIsExactAndWhatNeverVariedIsNot(InferenceMethod method) {
    Posterior<?> posterior = new SettledTest_ScaleSampler().given("reading", 0.7).run(method);
    assertThat(posterior.estimate("doubled").value()).isWithin(1e-12).of(1.4);
    assertThat(posterior.estimate("doubled").standardError()).isEqualTo(0);
    assertThat(posterior.estimateSd("doubled").standardError()).isEqualTo(0);
    assertThat(posterior.estimate("heavy", "true").standardError()).isEqualTo(0);
    assertThat(posterior.estimate("rounded", "1").value()).isEqualTo(1);
    assertThat(posterior.estimate("rounded", "1").standardError()).isEqualTo(0);
    assertThat(posterior.estimate("overload").standardError()).isGreaterThan(0);
  }
}
