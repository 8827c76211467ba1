package dev.fermiac.spark;

import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.internal.work.RemoteExecutor;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The three ways to spread work over a cluster. No result depends on the partitioning or on a
 * task's being retried.
 */
public final class FermiacSpark {
  private FermiacSpark() {}

  /**
   * Sets up the scoring of rows against one model. With no seed in the method, one is drawn now.
   */
  public static Scorer scorer(Sampler<?> sampler, InferenceMethod method) {
    return new Scorer(sampler, Transport.method(sampler, method), List.of(), List.of());
  }

  /**
   * Fits a model to each group of rows, and returns a summary row for each of its unknown values,
   * or for each of their states.
   *
   * @param keys the columns that make a group
   * @param model gets a group's rows, sorted by their columns from left to right
   */
  public static Dataset<Row> fitByGroup(
      Dataset<Row> rows, List<String> keys, GroupModel model, InferenceMethod method) {
    return new GroupFit(rows.schema(), keys, model, Transport.method(method)).apply(rows);
  }

  /**
   * Has the executors draw the samples or run the chains. The posterior has the same bits as that
   * of {@code sampler.run(method)} with its seed.
   */
  public static <M> Posterior<M> run(
      SparkSession spark, Sampler<M> sampler, InferenceMethod method) {
    InferenceMethod repeatable = Transport.method(sampler, method);
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    // As bytes, so that no choice of Spark's serializer bears on them.
    Broadcast<byte[]> shared = context.broadcast(Transport.bytes(List.of(sampler, repeatable)));
    try {
      return sampler.run(
          Transport.access().distributed(repeatable, new Executors(context, shared)));
    } finally {
      shared.destroy();
    }
  }

  private record Executors(JavaSparkContext context, Broadcast<byte[]> shared)
      implements RemoteExecutor {
    @Override
    public int width() {
      return Math.max(2, context.defaultParallelism());
    }

    @Override
    public List<Serializable> serve(List<? extends Serializable> requests) {
      Broadcast<byte[]> job = shared;
      List<byte[]> replies =
          context
              .parallelize(requests.stream().map(Transport::bytes).toList(), requests.size())
              .map(
                  request -> {
                    List<?> parts = (List<?>) Transport.read(job.value());
                    return Transport.bytes(
                        Transport.access()
                            .serve(
                                (Sampler<?>) parts.get(0),
                                (InferenceMethod) parts.get(1),
                                Transport.read(request)));
                  })
              .collect();
      return replies.stream().map(Transport::read).toList();
    }
  }
}
