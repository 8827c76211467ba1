package dev.fermiac.random;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.forward;

import dev.fermiac.Gradients;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The smallest form of each fault that random models have found in the processor. */
class MendedTest {
  @TempDir Path folder;

  private Project compile(String name, String code) throws IOException {
    return new Project(folder).source(name, code).compile();
  }

  @Test
  void aClassMayBeNamedLikeAGeneratedVariable() throws IOException {
    String code =
        """
        @Model class frame {
          enum Side { LEFT, RIGHT }
          static double[] means = {1, 2};
          @Plate static int n() { return 2; }
          @Variable Choice<Side> side(int n) { return Categorical.of(Side.class, 0, 1); }
          @Derived double x(int n, Side side) { return side == Side.RIGHT ? means[n] : 0; }
        }
        """;
    assertThat(compile("frame", code).sampler("frame").run(forward().samples(10)).mean("x[1]"))
        .isEqualTo(2);
  }

  @Test
  void anInterfaceWithStaticMethodsMayBeNamedLikeAGeneratedVariable() throws IOException {
    String methods =
        """
        @Plate static int n() { return 2; }
        @Variable static Bool p(int n) { return Bernoulli.of(1); }
        @Derived static double x(int n, boolean p) { return java.util.List.of(p ? n + 1 : 0).get(0); }
        """;
    for (String name : List.of("model", "frame", "plate", "value", "p")) {
      Project project =
          new Project(folder.resolve(name))
              .source(name, "@Model interface " + name + " {" + methods + "}")
              .source("Heir", "@Model interface Heir extends " + name + " {}")
              .compile();
      for (String model : List.of(name, "Heir")) {
        assertThat(project.sampler(model).run(forward().samples(10)).mean("x[1]")).isEqualTo(2);
      }
    }
  }

  @Test
  void anAbstractModelMayHideATypeOfJavaLang() throws IOException {
    String code =
        "@Model interface M { enum Override { A, B } @Cpt({0.25, 0.75}) Choice<Override> x(); }";
    assertThat(compile("M", code).sampler("M").run(exact()).probability("x", "B"))
        .isWithin(1e-12)
        .of(0.75);
  }

  @Test
  void namesBeyondAsciiAreReadAndQuotedAsWritten() throws IOException {
    String code =
        """
        @Model record M() {
          enum Season { été, hiver }
          @Variable Choice<Season> s() { return Categorical.of(Season.class, 0.5, 0.5); }
          @Variable Real x(Season s) { return Normal.of(switch (s) { case été -> 1; default -> 0; }, 1); }
          @Variable Real y(double x) { double μ = x; return Normal.of(java.util.List.of(μ).get(0), 1); }
        }
        """;
    var notes = compile("M", code).messages(Diagnostic.Kind.NOTE);
    assertThat(notes).hasSize(1);
    assertThat(notes.get(0)).contains("of(μ)");
  }

  @Test
  void anAnnotationDoesNotReadAFieldNamedValue() throws IOException {
    String code =
        """
        @Model class M {
          final Boolean[] value = {null, true};
          @Initial("x") Bool start() { return Bernoulli.of(1); }
          @Variable Bool x(@Previous("x") boolean before) { return Bernoulli.of(before ? 1 : 0); }
          @Observed Bool value(boolean x) { return Bernoulli.of(x ? 1 : 0); }
        }
        """;
    assertThat(compile("M", code).sampler("M").run(exact()).probability("value[0]", "true"))
        .isEqualTo(1);
  }

  @Test
  void aFusedMultiplyAddHasAGradient() throws IOException {
    String code =
        """
        @Model record M() {
          @Variable Real a() { return Normal.of(0, 1); }
          @Variable Real b() { return Normal.of(0, 1); }
          @LogDensity double f(double a, double b) { return Math.fma(a, b, Math.sin(a)); }
        }
        """;
    new Gradients(compile("M", code).sampler("M")).assertRight("fma", 3);
  }

  /** If a temporary is in scope at a later label, javac 17 writes a class that fails to verify. */
  @Test
  void aSwitchWithColonsGivesAClassThatLoads() throws IOException {
    String code =
        """
        @Model @SuppressWarnings("fallthrough") class M {
          enum Side { A, B, C }
          final boolean yes = true;
          double[] data = {1, 2};
          static double first(double[] all) { return all[0]; }
          double times(double a, int b) { return a * b; }
          @Variable Real s() { return Normal.of(0, 1); }
          @LogDensity double f(double s) {
            double g = data[0];
            { var before = s; for (double each : new double[] {1, 0.5}) { g += each / 2; } g -= before; }
            g = switch (Side.values()[0]) { case A -> times(s, 2); case B, C -> first(data); };
            switch (Side.values()[0]) {
              case B -> {
                for (int k = 0; k < 2; k++) {
                  switch (Math.floorMod(2, 3)) { default: if (yes) { g--; } else { s = Math.atan(g); } }
                }
              }
              default -> {
                switch (0) {
                  case 1: { var j = s; g = 0.25f; g -= j; }
                  default: for (int i = 0; i < 3; i++) { g--; g += i * s; }
                }
              }
            }
            return g;
          }
        }
        """;
    new Gradients(compile("M", code).sampler("M")).assertRight("colons", 3);
  }

  @Test
  void aLaterCaseMayUseTheLocalOfAnEarlierOne() throws IOException {
    String code =
        """
        @Model @SuppressWarnings("fallthrough") record M() {
          @Plate int k() { return 4; }
          @Variable Real s() { return Normal.of(0, 1); }
          @Derived double d(int k, double s) {
            double sum = 0;
            switch (k) {
              case 0: double part = s; sum += part;
              case 1: part = 9; break;
              case 2: part = 2 * s; sum += part;
              default: part = s * s; sum += part;
            }
            return sum + switch (k) { case 0: double one = 1; yield one; default: one = s; yield one; };
          }
          @LogDensity double f(int k, double d) { return Math.sin(d); }
        }
        """;
    Project project = compile("M", code);
    assertThat(project.messages(Diagnostic.Kind.NOTE)).isEmpty();
    new Gradients(project.sampler("M")).assertRight("shared local", 3);
    var posterior = project.sampler("M").given("s", 3).run(exact());
    assertThat(Stream.of("d[0]", "d[1]", "d[2]", "d[3]").map(posterior::mean))
        .containsExactly(4.0, 3.0, 18.0, 12.0)
        .inOrder();
  }

  @Test
  void aSwitchRoundsToFloatOnlyWhereJavaDoes() throws IOException {
    String code =
        """
        @Model record M() {
          @Plate int k() { return 2; }
          @Variable Real s() { return Normal.of(0, 1); }
          @Derived double assigned(int k) { return (switch (k) { case 0 -> 16_777_217; default -> 0.1f; }); }
          @Derived double nested(int k) {
            return switch (k) { case 0 -> switch (k) { case 0 -> 16_777_217; default -> 0.1f; }; default -> 0.5; };
          }
          @Derived double passed(int k) { return Math.rint(switch (k) { case 0 -> 16_777_217; default -> 0.1f; }); }
          @Derived double operand(int k) { return 1.0 * switch (k) { case 0 -> 16_777_217; default -> 0.1f; }; }
          @LogDensity double f(int k, double s) {
            double scale = switch (k) { case 0 -> 1; default -> 0.25f; };
            return Math.sin(scale * s);
          }
        }
        """;
    Project project = compile("M", code);
    assertThat(project.messages(Diagnostic.Kind.NOTE)).isEmpty();
    new Gradients(project.sampler("M")).assertRight("floats", 3);
    var posterior = project.sampler("M").given("s", 3).run(exact());
    assertThat(
            Stream.of("assigned[0]", "assigned[1]", "nested[0]", "passed[0]", "operand[0]")
                .map(posterior::mean))
        .containsExactly(16_777_217.0, (double) 0.1f, 16_777_217.0, 16_777_217.0, 16_777_216.0)
        .inOrder();
  }
}
