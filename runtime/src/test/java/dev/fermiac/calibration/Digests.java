package dev.fermiac.calibration;

import static dev.fermiac.Methods.*;

import dev.fermiac.Estimate;
import dev.fermiac.Maximum;
import dev.fermiac.ParticleFiltering;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.SamplingMethod;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.models.Classifier;
import dev.fermiac.models.ClassifierSampler;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import dev.fermiac.models.SprinklerSampler;
import dev.fermiac.models.Volatility;
import dev.fermiac.models.VolatilitySampler;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToLongFunction;

/** A program that runs every method from one seed, and prints a digest of each run's bits. */
final class Digests {
  private static final long SEED = 11;

  /** Each takes the number of threads. */
  private final Map<String, IntToLongFunction> runs = new LinkedHashMap<>();

  Digests() {
    addIndependent();
    addChains();
    addSeries();
  }

  /** Takes the number of threads for each round, and prints a line for each. */
  public static void main(String[] args) {
    System.out.println(Columns.current().getClass().getSimpleName());
    Digests digests = new Digests();
    for (String threads : args) {
      digests.printRound(Integer.parseInt(threads));
    }
  }

  void printRound(int threads) {
    runs.forEach((name, run) -> System.out.printf("%s=%x;", name, run.applyAsLong(threads)));
    System.out.println();
  }

  private void addIndependent() {
    Sampler<?> workshop = Workshop.observed();
    Sampler<?> finite = new SprinklerSampler().given("wet", "true");
    add("prior", new WorkshopSampler(), forward().samples(20_001));
    add("workshop", workshop, rejection().samples(3001));
    add("workshop", workshop, importance().samples(20_001));
    add("workshop", workshop, importanceResampling().samples(20_001).draws(500));
    add("workshop", workshop, guidedImportance().samples(20_001));
    add("workshop", workshop, annealedImportance().samples(300).temperatures(5));
    add("workshop", workshop, auto());
    add("collapsed", workshop, likelihoodWeighting().samples(20_001).collapse("helpers"));
    add("untilError", workshop, likelihoodWeighting().untilError(0.004));
    add("schools", new SchoolsSampler(Schools.eight()), likelihoodWeighting().samples(20_001));
    add("finite", finite, likelihoodWeighting().samples(100_001));
    add("finite", finite, guidedImportance().samples(20_001));
    var resampling = importanceResampling().samples(20_001).seed(SEED);
    runs.put("draws", threads -> mix(0, workshop.run(resampling.threads(threads)).draws("rate")));
    runs.put("exact()", threads -> digest(finite.run(exact())));
  }

  private void addChains() {
    Sampler<?> assay = new AssaySampler(new Assay(new double[] {0.3, 1.9, 1.2, -0.4}));
    add("assay", assay, gibbs().chains(8).warmup(50).draws(100));
    add("assay", assay, slice().chains(8).warmup(50).draws(100));
    add("sums", assay, tempering().rungs(3).warmup(50).draws(200).keepDraws(false));
    add("assay", assay, metropolis().chains(8).warmup(50).draws(100));
    add("assay", assay, hmc().chains(8).warmup(50).draws(50));
    add("assay", assay, tempering().warmup(100).draws(100));
    add("field", new IsingSampler(new Ising(6, 0.3, 0.1)), gibbs().warmup(50).draws(100));
    add("rows", classifier(), nuts().warmup(60).draws(50));
    add("sparks", new SparksSampler(new Sparks(1.8)), reversibleJump().warmup(50).draws(100));
    runs.put(
        "annealing()",
        threads -> {
          Maximum<?> best = assay.maximize(annealing().sweeps(50).seed(SEED).threads(threads));
          return mix(best.get("base").hashCode(), best.logDensity());
        });
  }

  private void addSeries() {
    double[] readings = {0.4, 1.3, -0.8, 2.1};
    Sampler<?> unknown = Tide.LIVELY.given(readings);
    Sampler<?> tide = unknown.given("noise", 0.7);
    add("tide", unknown, particleMcmc().particles(100).warmup(30).draws(50));
    add("tide", tide, particleSmoother().particles(1100).draws(100));
    // A filter moves each 16,384 particles on a thread, and weighs each 32,768 on one.
    addFilter(
        "volatility",
        new VolatilitySampler(new Volatility(-1, 0.9, 0.8)).given(VolatilitySampler.Y, readings),
        particleFilter().particles(7 * 16_384 + 5));
    ParticleFiltering two = particleFilter().particles(2 * 16_384 + 5).resampleAlways();
    addFilter("Kalman", tide, two.collapse("level"));
    addFilter("table", tide, two.collapse("rising"));
  }

  /** Has enough rows for its gradient to run as columns. */
  private static Sampler<?> classifier() {
    Random random = new Random(1);
    double[][] x = new double[601][];
    boolean[] y = new boolean[x.length];
    for (int row = 0; row < x.length; row++) {
      x[row] = random.doubles(3, -1, 1).toArray();
      y[row] = x[row][0] + random.nextGaussian() > 0;
    }
    return new ClassifierSampler(new Classifier(x, y));
  }

  private void add(String model, Sampler<?> sampler, SamplingMethod<?> method) {
    runs.put(
        model + " " + method, threads -> digest(sampler.run(method.seed(SEED).threads(threads))));
  }

  private void addFilter(String name, Sampler<?> sampler, ParticleFiltering method) {
    runs.put(
        name + " " + method,
        threads -> {
          var filter = sampler.filter(method.seed(SEED).threads(threads));
          filter.step();
          filter.step();
          return digest(filter.step());
        });
  }

  private static long digest(Posterior<?> posterior) {
    long digest = mix(posterior.samples(), posterior.effectiveSampleSize());
    digest = mix(digest, posterior.estimateLogEvidence());
    for (String name : posterior.names()) {
      for (String state : posterior.states(name)) {
        digest = mix(digest, posterior.estimate(name, state));
      }
      if (posterior.states(name).isEmpty()) {
        digest = mix(mix(digest, posterior.estimate(name)), posterior.estimateSd(name));
      }
    }
    return digest;
  }

  private static long mix(long digest, Estimate estimate) {
    return mix(digest + estimate.warnings().size(), estimate.value(), estimate.standardError());
  }

  private static long mix(long digest, double... values) {
    for (double value : values) {
      digest = mixBits(digest, value);
    }
    return digest;
  }

  /** A bijection, so no single change of a bit is lost. */
  static long mixBits(long digest, double value) {
    return Long.rotateLeft(digest ^ Double.doubleToRawLongBits(value), 23) * 0x9E3779B97F4A7C15L;
  }
}
