package dev.fermiac.spark;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.likelihoodWeighting;

import dev.fermiac.Posterior;
import dev.fermiac.Query;
import dev.fermiac.Sampler;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Project;
import dev.fermiac.testing.Reference;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.sql.*;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/**
 * Scores a million ALARM cases from Parquet on one executor core, beside a local prepared query,
 * and times a split run.
 */
class ScoringBenchmark {
  private static final int CASES = 1_000_000;
  private static final List<String> SEEN =
      List.of("BP", "CVP", "EXPCO2", "HRBP", "HREKG", "MINVOL", "PCWP", "PRESS");
  private static final List<String> ASKED = List.of("HYPOVOLEMIA", "LVFAILURE", "INTUBATION");

  private static double best(Runnable work) {
    return IntStream.range(0, 3)
        .mapToDouble(
            k -> {
              long before = System.nanoTime();
              work.run();
              return (double) (System.nanoTime() - before) / 1e9;
            })
        .min()
        .orElseThrow();
  }

  @Test
  void measure() throws IOException {
    Path folder = Networks.scratchFolder().toAbsolutePath();
    Sampler<?> alarm = Project.network(Reference.file("networks/alarm.bif.gz"), folder);
    Thread.currentThread().setContextClassLoader(alarm.getClass().getClassLoader());
    SparkSession spark =
        Cluster.start(
            File.pathSeparator + folder.resolve("classes"), "--add-modules=jdk.incubator.vector");
    Dataset<Row> ids = spark.range(CASES).toDF();
    for (String name : SEEN) {
      Column states =
          functions.array(alarm.states(name).stream().map(functions::lit).toArray(Column[]::new));
      ids =
          ids.withColumn(
              name,
              functions.get(
                  states,
                  functions.pmod(
                      functions.hash(functions.col("id"), functions.lit(name)),
                      functions.lit(alarm.states(name).size()))));
    }
    ids.write().parquet(folder.resolve("cases").toString());
    Dataset<Row> cases = spark.read().parquet(folder.resolve("cases").toString());
    List<Row> rows = cases.limit(CASES / 10).collectAsList();

    Query<?> query = alarm.prepare(exact());
    double[] sum = {0};
    double local =
        10
            * best(
                () -> {
                  for (Row row : rows) {
                    query.clear();
                    for (int k = 0; k < SEEN.size(); k++) {
                      query.observe(SEEN.get(k), row.getString(k + 1));
                    }
                    Posterior<?> posterior = query.run();
                    sum[0] += posterior.logEvidence();
                    ASKED.forEach(
                        name ->
                            alarm
                                .states(name)
                                .forEach(state -> sum[0] += posterior.probability(name, state)));
                  }
                });
    Scorer scorer =
        FermiacSpark.scorer(alarm, exact()).ask(ASKED.toArray(String[]::new)).keep("id");
    double scored =
        best(() -> scorer.score(cases.coalesce(1)).write().format("noop").mode("overwrite").save());
    assertThat(scorer.score(cases.limit(1000)).filter("error is not null").count()).isEqualTo(0);
    System.out.printf(
        Locale.ROOT,
        "us a row: local %.1f, on an executor core %.1f, ratio of rates %.2f%n",
        local,
        scored,
        local / scored);

    Sampler<?> given = alarm.given("BP", "LOW");
    for (long samples : new long[] {100_000, 50_000_000}) {
      var method = likelihoodWeighting().samples(samples).seed(1);
      System.out.printf(
          Locale.ROOT,
          "%,d samples: two threads %.2f s, two executors %.2f s%n",
          samples,
          best(() -> given.run(method)),
          best(() -> FermiacSpark.run(spark, given, method)));
    }
    spark.stop();
  }
}
