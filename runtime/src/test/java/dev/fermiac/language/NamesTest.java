package dev.fermiac.language;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.testing.Checks.assertRefused;

import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A name in a body means what it does in Java, and errors use the body's own names. */
class NamesTest {
  private static final String OBSERVING =
      """
      import java.util.*;
      class Base {
        final double[] y = {1, 2};
        double first() { return y[0]; }
      }
      @Model class M extends Base {
        record Point(double y) {}
        final double[][] grid = {{1}, {1, 2}, {1, 2, 3}};
        @Override double first() { return 0; }
        double pick() { return y[0]; }
        double pick(int k) { return k; }
        double[] y() { return y; }
        double[] doubled(double[] y) { return new double[] {2 * y[0]}; }
        @Plate int i() { return y.length; }
        @Observed Real y(int i) { return Normal.of(0, 1); }
        @Derived double z() { %s }
      }
      """;

  @TempDir Path folder;

  private Sampler<?> compiled(String source) throws IOException {
    return new Project(folder).source("M", source).compile().sampler("M");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "return Tools.half(1);",
        "return half(1);",
        "return third(1) + 1 / 6.0;",
        "return Shapes.quarter(2);"
      })
  void overloadsThatJavaCannotSeeAreNotChosen(String body) throws IOException {
    Sampler<?> sampler =
        new Project(folder)
            .source(
                "Tools",
                """
                package tools;
                public class Tools {
                  public static double half(double x) { return x / 2; }
                  static double half(int x) { return x / 2; }
                }
                """)
            .source(
                "Shapes",
                """
                class Shapes {
                  static double quarter(double x) { return x / 4; }
                  private static double quarter(int x) { return x / 4; }
                }
                """)
            .source("Whole", "interface Whole { static double third(int x) { return x / 3; } }")
            .source(
                "M",
                """
                import static tools.Tools.half;
                import tools.Tools;
                @Model class M implements Whole {
                  static double third(double x) { return x / 3; }
                  @Variable Bool b() { return Bernoulli.of(0.5); }
                  @Derived double z() { %s }
                }
                """
                    .formatted(body))
            .compile()
            .sampler("M");
    assertThat(sampler.run(forward().samples(100).seed(1)).mean("z")).isWithin(1e-12).of(0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "double sum = y[0]; for (double y : grid[0]) { sum += y; } return sum;",
        "double sum = 0; for (double y : y) { sum += y; } return sum;",
        "return Arrays.stream(y).filter(y -> y > 1).sum();",
        "return Arrays.stream(y).filter(v -> v > 1).toArray().length;",
        "return grid[(int) y[0]].length;",
        "return super.first();",
        "return super.y[0];",
        "return M.this.y[0];",
        "return pick();",
        "return y()[0];",
        "M self = this; return self.y[0];",
        "return Optional.of(M.this).orElseThrow().y[0];",
        "java.util.function.DoubleSupplier f = this::pick; return f.getAsDouble();"
      })
  void aReadOfAnObservedFieldIsNoticed(String body) throws IOException {
    Sampler<?> sampler = compiled(OBSERVING.formatted(body));
    assertRefused(IllegalArgumentException.class, sampler::prior, "reads the field y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "double y = 2; return y;",
        "return doubled(grid[0])[0];",
        "return pick(1);",
        "return first();",
        "return y.length + this.y.length + y().length;",
        "return List.of(new Point(1)).stream().mapToDouble(Point::y).sum();"
      })
  void whatOnlySharesItsNameIsNot(String body) throws IOException {
    Sampler<?> prior = compiled(OBSERVING.formatted(body)).prior();
    assertThat(prior.run(forward().seed(1)).mean("y[1]")).isWithin(0.1).of(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "alpha[0] * x[i] | index 2 is out of bounds for x, whose length is 2",
        "alpha[county[i]] | index 5 is out of bounds for alpha, whose length is 2",
        "alpha[county[i + 3]] | index 3 is out of bounds for county, whose length is 3",
        "grid[0][i] + alpha[0] | index 1 is out of bounds for a row of grid, whose length is 1",
        "alpha[0] * absent[i] | absent is null"
      })
  void aBadIndexNamesItsArray(String mean, String message) throws IOException {
    Sampler<?> sampler =
        compiled(
            """
            @Model class M {
              final double[] y = {1, 2, 3}, x = {1, 2}, absent = null;
              final int[] county = {0, 5, 1};
              final double[][] grid = {{1}};
              @Plate int i() { return y.length; }
              @Plate int region() { return 2; }
              @Variable Real alpha(int region) { return Normal.of(0, 1); }
              @Observed Real y(int i, double[] alpha) { return Normal.of(%s, 1); }
            }
            """
                .formatted(mean));
    assertRefused(InferenceException.class, () -> sampler.run(likelihoodWeighting()), message);
    assertRefused(InferenceException.class, () -> sampler.run(slice()), message);
    assertRefused(InferenceException.class, () -> sampler.run(nuts()), message);
  }
}
