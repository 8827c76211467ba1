package dev.fermiac.examples;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.fermiac.diagnostics.Warning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the product. */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern SNIPPET = Pattern.compile("(?s)```java\n(.*?)```");

  /** A type at the start of a line, with its annotations. */
  private static final Pattern TYPE =
      Pattern.compile("(?ms)^(@\\w+[^\n]*\n)*(record|interface|class) (\\w+)([^\n]*\\{}$|.*?^}$)");

  private static final String IMPORTS =
      """
      package manual;
      import static dev.fermiac.Methods.*;
      import dev.fermiac.*;
      import dev.fermiac.dsl.*;
      import dev.fermiac.dsl.distribution.*;
      import java.time.*;
      import java.util.concurrent.*;
      """;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  /**
   * All snippets make one package, so a page may use another's model. Those that need Spark are
   * compiled in its module.
   */
  @Test
  void everySnippetCompiles(@TempDir Path folder) throws IOException {
    Map<String, String> files = new HashMap<>();
    List<String> fragments = new ArrayList<>();
    StringBuilder handles = new StringBuilder();
    for (Path page : pages().stream().filter(page -> !page.endsWith("spark.md")).toList()) {
      for (String snippet :
          SNIPPET.matcher(Files.readString(page)).results().map(match -> match.group(1)).toList()) {
        String imports =
            snippet
                .lines()
                .filter(line -> line.startsWith("import "))
                .collect(Collectors.joining("\n"));
        for (MatchResult type : TYPE.matcher(snippet).results().toList()) {
          assertThat(
                  files.put(
                      type.group(3),
                      (imports.isEmpty() ? IMPORTS : "package manual;" + imports) + type.group()))
              .isNull();
          handles.append(
              type.group().startsWith("@")
                  ? "import static manual." + type.group(3) + "Sampler.*;\n"
                  : "");
        }
        fragments.add(TYPE.matcher(snippet).replaceAll("").replaceAll("(?m)^import .*", ""));
      }
    }
    files.put(
        "Fragments",
        IMPORTS
            + handles
            + "class Fragments {"
            + fragments.stream().map(code -> "{\n" + code + "\n}").collect(Collectors.joining())
            + "}");
    Files.writeString(
        folder.resolve("alarm.bif"),
        "network n {} variable a { type discrete [2] { no, yes }; } probability (a) { table 0.5, 0.5; }");
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-processor",
                "dev.fermiac.processor.FermiacProcessor",
                "-d",
                folder.toString(),
                "-cp",
                System.getProperty("java.class.path")));
    for (var file : files.entrySet()) {
      arguments.add(
          Files.writeString(folder.resolve(file.getKey() + ".java"), file.getValue()).toString());
    }
    var messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertWithMessage("%s", messages.toString(StandardCharsets.UTF_8)).that(status).isEqualTo(0);
    assertThat(files.size()).isAtLeast(7);
  }

  @Test
  void theReadmeShowsTheRealOutput() throws IOException {
    assertThat(Files.readString(ROOT.resolve("README.md"))).contains(Diagnosis.infer().toString());
  }

  @Test
  void everyWarningIsExplained() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/warnings.md"));
    Arrays.stream(Warning.Kind.values())
        .forEach(kind -> assertThat(page).contains("`" + kind + "`"));
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    for (Path page : pages()) {
      for (MatchResult link :
          Pattern.compile("]\\(([^)#]*)#?([^)]*)\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        List<String> anchors =
            Files.readAllLines(link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)))
                .stream()
                .filter(line -> line.startsWith("#"))
                .map(
                    line ->
                        line.replaceAll("[^\\w ]", "")
                            .strip()
                            .replace(' ', '-')
                            .toLowerCase(Locale.ROOT))
                .toList();
        assertWithMessage("%s in %s", link.group(), page)
            .that(link.group(2).isEmpty() || anchors.contains(link.group(2)))
            .isTrue();
      }
    }
  }

  @Test
  void everyPublicTypeHasJavadoc() throws IOException {
    for (String module : List.of("dsl-api", "runtime", "spark")) {
      Path sources = ROOT.resolve(module + "/src/main/java");
      try (Stream<Path> files = Files.walk(sources)) {
        for (Path file :
            files
                .filter(
                    each ->
                        each.toString().endsWith(".java")
                            && !each.toString().matches(".*\\b(internal|spi)\\b.*"))
                .toList()) {
          assertWithMessage("%s", file)
              .that(Files.readString(file).replaceAll("(?m)^ *@.*\n", ""))
              .doesNotContainMatch(
                  "(?<!\\*/)\n *public [a-z ]*(class|interface|record|enum|@interface) ");
        }
      }
    }
  }
}
