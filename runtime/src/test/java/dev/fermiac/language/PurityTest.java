package dev.fermiac.language;

import static dev.fermiac.Methods.auto;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.tempering;
import static dev.fermiac.testing.Checks.assertRefused;

import dev.fermiac.InferenceMethod;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.testing.Checks;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A store into a parent that the processor cannot see is found when the model runs. */
class PurityTest {
  private static final String MODEL =
      """
      import java.util.Arrays;
      @Model record M() {
        @Plate int i() { return 3; }
        @Variable Int a(int i) { return Binomial.of(3, 0.2 + 0.2 * i); }
        @Variable Real y(int[] a) { %s return Normal.of(b[1], 1); }
      }
      """;

  @TempDir Path folder;

  private Sampler<?> sampler(String statements) throws IOException {
    return new Project(folder)
        .source("M", MODEL.formatted(statements))
        .compile()
        .sampler("M")
        .given("y", 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int[] b = a; Arrays.sort(b);",
        "int[] b = new int[3]; b = a; b[0] = 5;",
        "int[][] m = new int[1][]; m[0] = a; int[] b = m[0]; b[2]++;"
      })
  void everyMethodRefusesABodyThatChangesItsParent(String statements) throws IOException {
    Sampler<?> sampler = sampler(statements);
    for (InferenceMethod method :
        List.of(
            exact(),
            likelihoodWeighting().seed(1),
            gibbs().seed(1),
            tempering().seed(1),
            auto().seed(1))) {
      assertRefused(
          InferenceException.class,
          () -> sampler.run(method),
          "y: it must be pure, but changes its parent a");
    }
  }

  @Test
  void aCopyMayBeChanged() throws IOException {
    Sampler<?> sampler = sampler("int[] b = a.clone(); Arrays.sort(b);");
    Checks.assertNear(
        sampler.run(gibbs().seed(1)).estimate("a[0]"), sampler.run(exact()).mean("a[0]"), 0.02);
  }
}
