package dev.fermiac.spark;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.annealedImportance;
import static dev.fermiac.Methods.auto;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.Methods.tempering;
import static dev.fermiac.testing.Checks.assertRefused;

import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.SamplingMethod;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkTest {
  private static SparkSession spark;

  enum Illness {
    NONE,
    FLU
  }

  @Model
  record Patient() {
    @Plate
    int day() {
      return 2;
    }

    @Input
    double season() {
      return 0.1;
    }

    @Variable
    Choice<Illness> illness(double season) {
      return Categorical.of(Illness.class, 1 - season, season);
    }

    @Variable
    Bool rash(Illness illness) {
      return Bernoulli.of(illness == Illness.FLU ? 0.5 : 0);
    }

    @Variable
    Real fever(int day, Illness illness) {
      return Normal.of(illness == Illness.FLU ? 39 : 37, 1);
    }
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Level(double[] y) {
    @Plate
    int row() {
      return y.length;
    }

    @Variable
    Real mean() {
      return Normal.of(0, 1);
    }

    @Observed
    Real y(int row, double mean) {
      return Normal.of(mean, 1);
    }
  }

  @Model
  record Litter() {
    @Variable
    Int count() {
      return UniformInt.of(1, 2);
    }

    @Plate
    int pup(int count) {
      return count;
    }

    @Variable
    Bool spotted(int pup) {
      return Bernoulli.of(0.25);
    }
  }

  /** The first attempt at one task dies in the middle of its samples. */
  @Model
  record Flaky(String marker) {
    @Variable
    Real x() {
      return Normal.of(0, 1);
    }

    @LogDensity
    double pull(double x) {
      failOnce(marker);
      return -x * x;
    }
  }

  static void failOnce(String marker) {
    TaskContext task = TaskContext.get();
    if (task != null
        && task.partitionId() == 1
        && task.attemptNumber() == 0
        && new File(marker).mkdir()) {
      throw new AssertionError("fails once");
    }
  }

  @BeforeAll
  static void start() {
    spark = Cluster.start("", "");
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> table(String schema, Stream<Row> rows) {
    return spark.createDataFrame(rows.toList(), StructType.fromDDL(schema));
  }

  private static Dataset<Row> flaky(Dataset<Row> rows, Path marker) {
    String path = marker.toString();
    return rows.repartition(4)
        .map(
            (MapFunction<Row, Row>)
                row -> {
                  failOnce(path);
                  return row;
                },
            Encoders.row(rows.schema()));
  }

  private static List<String> lines(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(Row::json).sorted().toList();
  }

  @Test
  void rowsAreScoredAsLocally(@TempDir Path folder) {
    Dataset<Row> cases =
        table(
            "id int, illness string, rash boolean, fever array<double>, season double",
            Stream.concat(
                Stream.of(
                    RowFactory.create(0, null, false, new Double[] {38.5, null}, 0.3),
                        RowFactory.create(1, "plague", null, null, null),
                    RowFactory.create(2, "NONE", true, null, null),
                        RowFactory.create(3, null, null, new Double[] {1.0}, null)),
                IntStream.range(4, 40)
                    .mapToObj(
                        id ->
                            RowFactory.create(
                                id, null, null, new Double[] {37 + id / 20.0, null}, null))));
    var method = likelihoodWeighting().samples(2000).seed(1);
    Scorer scorer =
        FermiacSpark.scorer(new SparkTest_PatientSampler(), method)
            .ask("illness", "fever[1]")
            .keep("id");
    List<Row> scored = scorer.score(cases).orderBy("id").collectAsList();
    var local =
        new SparkTest_PatientSampler()
            .prepare(method)
            .observe("rash", "false")
            .observe("fever[0]", 38.5)
            .observe("season", 0.3)
            .run();
    assertThat(scored).hasSize(40);
    assertThat(scored.get(0).<Double>getAs("illness_FLU"))
        .isEqualTo(local.probability("illness", "FLU"));
    assertThat(scored.get(0).<Double>getAs("fever_1_mean_error"))
        .isEqualTo(local.estimate("fever[1]").standardError());
    assertThat(scored.get(0).<Double>getAs("log_evidence")).isEqualTo(local.logEvidence());
    assertThat(scored.get(0).<String>getAs("error")).isNull();
    assertThat(scored.get(1).<String>getAs("error")).contains("no state \"plague\"");
    assertThat(scored.get(2).<String>getAs("error")).contains("rash");
    assertThat(scored.get(2).<Double>getAs("illness_FLU")).isNull();
    assertThat(scored.get(3).<String>getAs("error")).contains("needs 2");
    assertThat(lines(scorer.score(flaky(cases, folder.resolve("failed")))))
        .isEqualTo(lines(scorer.score(cases.coalesce(1))));
    assertThat(Files.exists(folder.resolve("failed"))).isTrue();
  }

  @Test
  void aTakenNameGetsANumberAndItsErrorFollowsIt() {
    Dataset<Row> cases =
        table("`fever[0]` double, `fever[1]` double, ILLNESS_flu int", Stream.of());
    Scorer scorer =
        FermiacSpark.scorer(new SparkTest_PatientSampler(), likelihoodWeighting())
            .keep("ILLNESS_flu");
    assertThat(scorer.ask("illness", "fever[1]").score(cases).columns())
        .asList()
        .containsExactly(
            "fever[0]",
            "fever[1]",
            "ILLNESS_flu",
            "illness_NONE",
            "illness_NONE_error",
            "illness_FLU_2",
            "illness_FLU_2_error",
            "fever_1_mean",
            "fever_1_mean_error",
            "fever_1_sd",
            "log_evidence",
            "log_evidence_error",
            "warnings",
            "error")
        .inOrder();
    assertRefused(
        IllegalArgumentException.class,
        () -> scorer.keep("Error").score(table("ILLNESS_flu int, Error string", Stream.of())),
        "has a column error");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rsh boolean | illness | rash",
        "rash int | illness | boolean or string",
        "fever double | illness | an array of a numeric type",
        "rash boolean, RASH string | illness | Two columns",
        "rash boolean | ilness | illness"
      })
  void wrongNamesAndTypesFailAtOnce(String schema, String asked, String message) {
    Scorer scorer = FermiacSpark.scorer(new SparkTest_PatientSampler(), likelihoodWeighting());
    assertRefused(
        IllegalArgumentException.class,
        () -> scorer.ask(asked).score(table(schema, Stream.of())),
        message);
  }

  @Test
  void groupsAreFittedInAnyPartitioning(@TempDir Path folder) {
    Dataset<Row> rows =
        table(
            "shop string, y double",
            IntStream.range(0, 60)
                .mapToObj(
                    k ->
                        RowFactory.create(
                            k % 4 == 3 ? null : "s" + k % 4, k == 2 ? Double.NaN : k / 7.0)));
    GroupModel model =
        group ->
            new SparkTest_LevelSampler(
                new Level(group.stream().mapToDouble(row -> row.getDouble(1)).toArray()));
    Dataset<Row> fits = FermiacSpark.fitByGroup(rows, List.of("shop"), model, gibbs().seed(1));
    List<Row> summary = fits.orderBy("shop").collectAsList();
    assertThat(summary).hasSize(4);
    assertThat(summary.get(1).<String>getAs("variable")).isEqualTo("mean");
    assertThat(summary.get(1).<Double>getAs("estimate")).isWithin(0.012).of(60 / 16.0);
    assertThat(summary.get(1).<Double>getAs("q95")).isWithin(0.03).of(60 / 16.0 + 1.645 / 4);
    assertThat(summary.get(3).<String>getAs("error")).contains("NaN");
    assertThat(
            lines(
                FermiacSpark.fitByGroup(
                    flaky(rows, folder.resolve("failed")),
                    List.of("shop"),
                    model,
                    gibbs().seed(1))))
        .isEqualTo(lines(fits));
    assertThat(Files.exists(folder.resolve("failed"))).isTrue();
  }

  private static List<Row> fitOne(GroupModel model, InferenceMethod method) {
    Dataset<Row> rows = table("id int", Stream.of(RowFactory.create(1)));
    return FermiacSpark.fitByGroup(rows, List.of("id"), model, method).collectAsList();
  }

  @Test
  void aValueThatNeedsDrawsSaysSoInItsOwnRows() {
    List<Row> fits =
        fitOne(group -> new SparkTest_LitterSampler(), gibbs().keepDraws(false).seed(1));
    assertThat(fits.get(0).<String>getAs("variable")).isEqualTo("count");
    assertThat(fits.get(0).<Double>getAs("estimate")).isWithin(0.05).of(1.5);
    assertThat(fits.get(0).<String>getAs("error")).isNull();
    Row last = fits.get(fits.size() - 1);
    assertThat(last.<String>getAs("variable")).isEqualTo("spotted[1]");
    assertThat(last.<String>getAs("error")).contains("keepDraws()");
    assertThat(last.<String>getAs("state")).isEqualTo("true");
  }

  @Test
  void withoutDrawsOnlyTheQuantilesAreMissing() {
    Row fit =
        fitOne(
                group -> new SparkTest_LevelSampler(new Level(new double[] {2})),
                gibbs().keepDraws(false).seed(1))
            .get(0);
    assertThat(fit.<Double>getAs("sd")).isWithin(0.04).of(Math.sqrt(0.5));
    assertThat(fit.<Double>getAs("q50")).isNull();
    assertThat(fit.<String>getAs("error")).isNull();
  }

  private static <M> void assertSameBits(Sampler<M> sampler, InferenceMethod method) {
    Posterior<M> local = sampler.run(method);
    Posterior<M> split = FermiacSpark.run(spark, sampler, method);
    assertThat(split.toString()).isEqualTo(local.toString());
    assertThat(split.estimateLogEvidence()).isEqualTo(local.estimateLogEvidence());
    assertThat(split.paretoTailIndex()).isEqualTo(local.paretoTailIndex());
    for (String name : local.names()) {
      List<String> states = local.states(name);
      assertThat(states.isEmpty() ? split.estimateSd(name) : split.estimate(name, states.get(0)))
          .isEqualTo(
              states.isEmpty() ? local.estimateSd(name) : local.estimate(name, states.get(0)));
    }
  }

  @Test
  void aSplitRunHasTheBitsOfALocalOne() {
    for (SamplingMethod<?> method :
        List.<SamplingMethod<?>>of(
            likelihoodWeighting().samples(1_000_003),
            importance().untilError(0.01),
            importanceResampling(),
            likelihoodWeighting().keepDraws(),
            annealedImportance().samples(200),
            gibbs().chains(3).start(SchoolsSampler.MU, 30),
            nuts().draws(500),
            tempering().warmup(100).draws(300))) {
      assertSameBits(new SchoolsSampler(Schools.eight()), method.seed(5));
    }
    assertSameBits(
        new SparkTest_PatientSampler().given("rash", "true"), rejection().samples(30_000).seed(1));
    assertSameBits(
        new SparkTest_PatientSampler().given("rash", "false"), guidedImportance().seed(1));
  }

  @Test
  void aRetriedTaskChangesNoBit(@TempDir Path folder) {
    for (SamplingMethod<?> method : List.<SamplingMethod<?>>of(likelihoodWeighting(), slice())) {
      Path marker = folder.resolve(method.toString());
      assertSameBits(new SparkTest_FlakySampler(new Flaky(marker.toString())), method.seed(1));
      assertThat(Files.exists(marker)).isTrue();
    }
  }

  @Test
  void aModelsFailureIsTheLocalOne() {
    var sampler = new SparkTest_PatientSampler().given("season", 2);
    assertRefused(
        InferenceException.class,
        () -> FermiacSpark.run(spark, sampler, likelihoodWeighting()),
        "illness");
    assertRefused(
        IllegalArgumentException.class,
        () -> FermiacSpark.run(spark, sampler, auto()),
        "cannot be split");
  }

  @Test
  void theManualsSnippetsCompile(@TempDir Path folder) throws IOException {
    String code =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of("../docs/spark.md")))
            .results()
            .map(match -> match.group(1))
            .collect(Collectors.joining());
    assertThat(code).contains("FermiacSpark.run");
    Path file =
        Files.writeString(
            folder.resolve("Snippets.java"),
            """
      import static dev.fermiac.Methods.*;
      import dev.fermiac.*;
      import dev.fermiac.spark.*;
      import java.util.List;
      import org.apache.spark.sql.*;
      abstract class Snippets {
        abstract Sampler<?> samplerOf(List<Row> group);
        void all(SparkSession spark, Sampler<?> sampler, Dataset<Row> rows) {%s}
      }
      """
                .formatted(code));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    file.toString()))
        .isEqualTo(0);
  }

  @Test
  void keysAreEqualWhenSparkSaysSo() {
    Dataset<Row> rows =
        spark.sql(
            "select k collate UTF8_LCASE as k, cast(y as double) as y, array(double('NaN')) as odd, map('m', 1) as m from values ('a', 1), ('A', 2), ('a', 3) as t(k, y)");
    GroupModel model =
        group ->
            new SparkTest_LevelSampler(
                new Level(group.stream().mapToDouble(row -> row.<Double>getAs("y")).toArray()));
    List<Row> fits =
        FermiacSpark.fitByGroup(rows, List.of("k", "odd"), model, gibbs().seed(1)).collectAsList();
    assertThat(fits).hasSize(1);
    assertThat(fits.get(0).<Double>getAs("estimate")).isWithin(0.025).of(1.5);
  }
}
