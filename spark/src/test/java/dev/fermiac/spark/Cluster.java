package dev.fermiac.spark;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/** Two executor processes on this machine. */
final class Cluster {
  private Cluster() {}

  static SparkSession start(String moreClasses, String executorOptions) {
    String own =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(
                entry ->
                    entry.matches(
                        ".*(classes|fermiac[^/]*jar|commons-(rng|numbers)[^/]*|ejml[^/]*)"))
            .collect(Collectors.joining(File.pathSeparator));
    return SparkSession.builder()
        .master("local-cluster[2,1,1024]")
        .appName("fermiac")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.master.rest.enabled", false)
        .config("spark.task.maxFailures", 2)
        .config("spark.sql.shuffle.partitions", 3)
        .config(
            "spark.sql.warehouse.dir", Path.of("target", "warehouse").toAbsolutePath().toString())
        .config("spark.scheduler.minRegisteredResourcesRatio", 1)
        .config("spark.executor.extraJavaOptions", executorOptions)
        .config("spark.executor.extraClassPath", own + moreClasses)
        .getOrCreate();
  }
}
