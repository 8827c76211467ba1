package dev.fermiac.random;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.forward;

import dev.fermiac.Gradients;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
}
