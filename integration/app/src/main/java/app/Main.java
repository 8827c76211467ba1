package app;

import static dev.fermiac.Methods.*;

import dev.fermiac.*;
import java.nio.file.Path;

/** Runs one model of each sort against its exact answer, and writes its results to a folder. */
final class Main {
  private Main() {}

  public static void main(String[] args) {
    check(new LawnSampler().given("wet", "yes").run().estimate("rain", "yes"), 2 / 3.0);
    var scale = new ScaleSampler(new Scale(new double[] {1, 2, 3}));
    Posterior<Scale> posterior = scale.run(gibbs().seed(1));
    check(posterior.estimate(ScaleSampler.WEIGHT), 1.5);
    check(scale.run(auto().seed(1)).estimate(ScaleSampler.UNIT, Scale.Unit.OUNCE), 0.5);
    // Where bodies cannot be read, nothing collapses, and the particles are needed.
    var filter = new DriftSampler().filter(particleFilter().collapse().particles(100_000).seed(1));
    check(filter.observe(DriftSampler.SEEN, 3).step().estimate(DriftSampler.LEVEL), 1.5);
    posterior.writeReport(Path.of(args[0], "report.html"));
    posterior.writeCsv(Path.of(args[0]));
    System.out.println("all right");
  }

  private static void check(Estimate estimate, double exact) {
    double error = estimate.standardError();
    if (!(error < 0.02 && Math.abs(estimate.value() - exact) <= 5 * error + 1e-9)) {
      throw new AssertionError(estimate + " is not " + exact);
    }
  }
}
