package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.particleFilter;
import static dev.fermiac.Methods.particleSmoother;
import static dev.fermiac.testing.Checks.assertRefused;

import dev.fermiac.models.Hump;
import dev.fermiac.models.HumpSampler;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import dev.fermiac.models.Volatility;
import dev.fermiac.models.VolatilitySampler;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;

  private static Posterior<Schools> chains(int count) {
    return new SchoolsSampler(Schools.eight()).run(nuts().chains(count).draws(500).seed(1));
  }

  private String report(Posterior<?> posterior) throws IOException {
    posterior.writeReport(folder.resolve("report.html"));
    return Files.readString(folder.resolve("report.html"));
  }

  private static List<List<String>> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> List.of(line.split(",", -1)))
        .toList();
  }

  private Sampler<?> hostile() throws IOException {
    String xml =
        "<BIF VERSION='0.3'><NETWORK><NAME>n</NAME>"
            + Stream.of("=1+1", "&lt;script&gt;x&quot;,=2", "@a", "_a", "x_a")
                .map(
                    name ->
                        "<VARIABLE><NAME>"
                            + name
                            + "</NAME><OUTCOME>-3;=4</OUTCOME><OUTCOME>&lt;img src=x&gt;</OUTCOME></VARIABLE><DEFINITION><FOR>"
                            + name
                            + "</FOR><TABLE>0.5 0.5</TABLE></DEFINITION>")
                .collect(Collectors.joining())
            + "</NETWORK></BIF>";
    return Project.network(
        Files.writeString(folder.resolve("n.xml"), xml), Networks.scratchFolder());
  }

  @Test
  void aReportHasThePlotsThatSuitItsRun() throws IOException {
    String traced = report(chains(4));
    assertThat(traced)
        .containsMatch(
            "(?s)No warnings.*The model.*y\\[school\\].*Numbers.*trace of each chain.*ranks");
    assertThat(traced).doesNotContainMatch("src=|href=|https?:|tidier layout");
    String weighted =
        report(new SchoolsSampler(Schools.eight()).run(likelihoodWeighting().samples(50).seed(1)));
    assertThat(weighted)
        .containsMatch(
            "(?s)class=warning>FEW_EFFECTIVE.*The model.*keepDraws.*The largest weights");
    var series =
        new VolatilitySampler(new Volatility(0, 0.9, 0.3))
            .given(VolatilitySampler.Y, new double[] {1, -2, 0.5});
    assertThat(report(series.run(particleSmoother().particles(200).seed(1))))
        .containsMatch("(?s)stroke-dasharray.*x: median and 90% band");
    assertThat(report(series.filter(particleFilter().seed(1)).step())).contains("x[step]");
  }

  @Test
  void theReportOfALargeNetworkIsWholeAndSmall() throws IOException {
    Sampler<?> sampler = Networks.sampler("munin");
    String page = report(sampler.run(forward().samples(2000).seed(1)));
    assertThat(page.length()).isLessThan(2_500_000);
    assertThat(page.split("<rect", -1)).hasLength(1042);
    assertThat(page).doesNotContainMatch("left out|more values");
  }

  @Test
  void namesStayText() throws IOException {
    Posterior<?> posterior = hostile().run(gibbs().draws(200).seed(1));
    assertThat(report(posterior)).contains("&lt;script&gt;x&quot;");
    assertThat(report(posterior)).doesNotContainMatch("<img|<script>x");
    assertThat(posterior.toDot()).contains("label=\"<script>x\\\",=2\"");
    Path file = posterior.writeCsv(folder).get(0);
    assertThat(rows(file).get(0)).containsNoDuplicates();
    rows(file).get(0).forEach(name -> assertThat(name).matches("[a-z]\\w*"));
    Files.readAllLines(file).stream()
        .filter(line -> line.startsWith("#"))
        .forEach(line -> assertThat(line).doesNotContainMatch("[,;\t\"]"));
  }

  @Test
  void csvFilesHoldEachChainsDraws() throws IOException {
    Posterior<Schools> posterior = chains(3);
    List<Path> files = posterior.writeCsv(folder.resolve("new/draws"));
    assertThat(files.stream().map(file -> file.getFileName().toString()))
        .containsExactly("Schools-1.csv", "Schools-2.csv", "Schools-3.csv");
    List<List<String>> rows = rows(files.get(1));
    assertThat(rows).hasSize(501);
    assertThat(rows.get(0)).containsAtLeast("lp__", "mu", "theta.1", "theta.8");
    assertThat(Double.parseDouble(rows.get(7).get(rows.get(0).indexOf("theta.3"))))
        .isEqualTo(posterior.draws("theta[2]")[506]);
    chains(2).writeCsv(folder.resolve("new/draws"));
    assertThat(Files.exists(files.get(2))).isFalse();
  }

  @Test
  void weightsAndDensitiesAreWritten() throws IOException {
    var posterior =
        new HumpSampler(Hump.well()).run(importance().samples(1000).keepDraws().seed(1));
    List<List<String>> rows = rows(posterior.writeCsv(folder).get(0));
    assertThat(rows.get(0)).containsExactly("lp__", "log_weight__", "x").inOrder();
    double mean = 0;
    for (List<String> row : rows.subList(1, rows.size())) {
      double x = Double.parseDouble(row.get(2));
      assertThat(Double.parseDouble(row.get(0))).isWithin(1e-9).of(2 * Math.log(x) - x);
      mean += Math.exp(Double.parseDouble(row.get(1))) * x;
    }
    assertThat(mean).isWithin(1e-9).of(posterior.mean("x"));
  }

  @Test
  void aFailedWriteKeepsTheOldFiles() throws IOException {
    Path first = chains(1).writeCsv(folder).get(0);
    String before = Files.readString(first);
    Files.createDirectory(folder.resolve("Schools-2.csv"));
    var other = new SchoolsSampler(Schools.eight()).run(gibbs().draws(300).seed(2));
    assertRefused(UncheckedIOException.class, () -> other.writeCsv(folder), "Schools-2.csv");
    assertThat(Files.readString(first)).isEqualTo(before);
    assertThat(folder.toFile().list()).hasLength(2);
    assertRefused(
        UncheckedIOException.class,
        () -> other.writeReport(folder.resolve("no/such.html")),
        "folder does not exist");
  }
}
