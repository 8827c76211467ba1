package dev.fermiac.benchmarks;

import dev.fermiac.Gradients;
import dev.fermiac.Sampler;
import dev.fermiac.internal.density.Potential;
import dev.fermiac.models.Classifier;
import dev.fermiac.models.ClassifierSampler;
import dev.fermiac.models.Regression;
import dev.fermiac.models.RegressionSampler;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A gradient of a regression with ten predictors, by the number of rows, in a 1 GB heap. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
public class GradientScaling {
  private static final int PREDICTORS = 10;

  @Param({"1000", "10000", "100000", "1000000"})
  public int rows;

  @Param({"linear", "logistic"})
  public String model = "";

  private Potential density = (position, gradient) -> 0;
  private double[] position = {};
  private double[] gradient = {};

  static Sampler<?> sampler(String model, int rows) {
    Random random = new Random(1);
    double[][] x = new double[rows][];
    double[] y = new double[rows];
    boolean[] positive = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      x[row] = random.doubles(PREDICTORS, -1, 1).toArray();
      y[row] = x[row][0] - x[row][1] + random.nextGaussian();
      positive[row] = y[row] > 0;
    }
    return model.equals("linear")
        ? new RegressionSampler(new Regression(x, y))
        : new ClassifierSampler(new Classifier(x, positive));
  }

  @Setup
  public void bind() {
    Gradients gradients = new Gradients(sampler(model, rows));
    density = gradients.density;
    position = new Random(1).doubles(gradients.dimension).toArray();
    gradient = new double[position.length];
  }

  @Benchmark
  public double gradient() {
    return density.evaluate(position, gradient);
  }
}
