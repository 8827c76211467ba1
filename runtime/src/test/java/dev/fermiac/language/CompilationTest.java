package dev.fermiac.language;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.testing.Checks.*;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.fermiac.Estimate;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens at compile time to models that are right. */
class CompilationTest {
  private static final String COIN =
      "network n {} variable Coin { type discrete [2] { heads, tails }; } probability (Coin) { table %s; }";

  @TempDir Path folder;

  private Project project(String model) throws IOException {
    return new Project(Files.createTempDirectory(folder, "p")).source("M", model);
  }

  @Test
  void noNameBreaksTheGeneratedCode() throws IOException {
    List<String> names =
        List.of(
            "p",
            "count",
            "frame",
            "arena",
            "model",
            "graph",
            "result",
            "dev",
            "java",
            "NormalFamily",
            "Double",
            "x",
            "X",
            "aB",
            "a_b",
            "$",
            "__",
            "shared",
            "column",
            "evaluate",
            "size",
            "data",
            "größe",
            "変数",
            "mark",
            "Kind",
            "g",
            "M");
    StringBuilder model =
        new StringBuilder("@Model record M() { enum Law {A, B} enum Frame {C, D} ");
    model.append(
        "@Variable Choice<Law> law() { return Flat.choice(Law.class); } @Derived Frame other(Law law) { return law == Law.A ? Frame.C : Frame.D; }");
    model.append("@Variable Real start() { return Normal.of(0, 1); }");
    String previous = "start";
    for (String name : names) {
      model.append(
          "@Variable Real %1$s(double %2$s) { double %1$s = StrictMath.abs(1); if (%2$s > 1e9) { return Normal.of(0, 1); } return Normal.of(%2$s + %1$s, 0.1); }"
              .formatted(name, previous));
      previous = name;
    }
    Project project = project(model.toString().replace("Real M(", "Real last(") + "}").compile();
    assertThat(project.messages(Diagnostic.Kind.NOTE)).isEmpty();
    assertNear(
        project.sampler("M").run(likelihoodWeighting().seed(1)).estimate("last"),
        names.size(),
        0.01);
  }

  @Test
  void anUnreadableBodyGetsOneNote() throws IOException {
    Project project =
        project(
                "@Model record M() { @Variable Real x() { return Normal.of(java.util.List.of(4).get(0), 1); } }")
            .compile();
    assertThat(Iterables.getOnlyElement(project.messages(Diagnostic.Kind.NOTE)))
        .containsMatch("cannot read the body of x.*speed.*gradients");
  }

  @Test
  void declarationOrderAndReadabilityChangeNoAnswer() throws IOException {
    List<String> methods =
        List.of(
            "@Plate int i() { return 3; }",
            "@Variable Real a() { return Gamma.ofShapeRate(2, 1); }",
            "@Variable Bool b(int i) { return Bernoulli.of(0.2 * i); }",
            "@Variable Real c(double a, boolean[] b) { return Normal.of(b[2] ? a : 0, 1); }",
            "@LogDensity double f(double c) { return -c * c; }");
    Function<List<String>, String> source =
        list -> "@Model record M() {" + String.join("", list) + "}";
    var method = likelihoodWeighting().samples(5000).seed(1);
    Estimate expected =
        project(source.apply(methods)).compile().sampler("M").run(method).estimate("a");
    assertThat(
            project(source.apply(Lists.reverse(methods)))
                .compile()
                .sampler("M")
                .run(method)
                .estimate("a"))
        .isEqualTo(expected);
    Project blind = project(source.apply(methods)).withoutTrees().compile();
    assertThat(blind.messages(Diagnostic.Kind.NOTE)).hasSize(4);
    assertThat(blind.sampler("M").run(method).mean("a")).isWithin(1e-9).of(expected.value());
  }

  @Test
  void aLargeAnnotatedModelCompiles() throws IOException {
    StringBuilder model =
        new StringBuilder(
            "@Model interface M { @Variable default Real v0() { return Normal.of(0, 1); }");
    for (int i = 1; i < 900; i++) {
      model.append(
          "@Variable default Real v%d(double v%2$d) { return Normal.of(v%2$d, 1); }"
              .formatted(i, i - 1));
    }
    assertNear(
        project(model + "}")
            .compile()
            .sampler("M")
            .run(forward().samples(10_000).seed(1))
            .estimateSd("v899"),
        30,
        0.3);
  }

  @Test
  void aNetworkFileMayLieBesideTheSource() throws IOException {
    Project project =
        project("@Network(\"coin.bif\") interface M { MSampler.Coin SIDE = MSampler.Coin.HEADS; }");
    Files.writeString(project.sources().resolve("coin.bif"), COIN.formatted("0.25, 0.75"));
    assertNear(
        project.compile().sampler("M").run(forward().seed(1)).estimate("Coin", "heads"),
        0.25,
        0.002);
  }

  @Test
  void aSamplerRefusesToOutliveAnEditOfItsFile() throws IOException {
    Project project = project("@Network(\"coin.bif\") interface M {}");
    project
        .resource("coin.bif", COIN.formatted("0.25, 0.75").getBytes(StandardCharsets.UTF_8))
        .compile()
        .sampler("M");
    project.resource("coin.bif", COIN.formatted("0.5, 0.5").getBytes(StandardCharsets.UTF_8));
    assertRefused(
        IllegalStateException.class, () -> project.sampler("M"), "coin.bif has changed", "rebuild");
  }

  @Test
  void anyNodeOrStateNameWorks() throws IOException {
    List<String> names =
        List.of(
            "class",
            "String",
            "Sampler",
            "M",
            "MSampler",
            "graph",
            "dev",
            "a",
            "A",
            ">=7.5",
            "<7.5",
            "7",
            "-",
            "_",
            "été",
            "ete",
            "日本",
            "x y",
            "Enum",
            "Graph",
            "ChoiceHandle",
            "SuppressWarnings",
            "java",
            "record",
            "var",
            "$x",
            "y[0]");
    String states = names.stream().map(name -> '"' + name + '"').collect(Collectors.joining(", "));
    StringBuilder bif = new StringBuilder("network n {}\n");
    for (String name : names) {
      bif.append(
          "variable \"%s\" { type discrete [%d] { %s }; }\n".formatted(name, names.size(), states));
      bif.append(
          "probability (\"%s\") { table %s; }\n"
              .formatted(
                  name,
                  names.stream()
                      .map(s -> s.equals(name) ? "1" : "0")
                      .collect(Collectors.joining(", "))));
    }
    Project project =
        project(
            "@Network(\"n.bif\") interface M { Object[] SOME = {MSampler.CLASS, MSampler.GE_7_5, MSampler.XY.LT_7_5}; }");
    var posterior =
        project
            .resource("n.bif", bif.toString().getBytes(StandardCharsets.UTF_8))
            .compile()
            .sampler("M")
            .run(forward().samples(200));
    names.forEach(name -> assertThat(posterior.probability(name, name)).isEqualTo(1));
  }
}
