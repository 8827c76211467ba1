package dev.fermiac.examples;

import static dev.fermiac.Methods.nuts;

import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Real;
import java.nio.file.Path;

/** An A/B test of two checkout pages, on made-up counts. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Checkout(int[] visits, int[] sales) {
  @Plate
  int page() {
    return visits.length;
  }

  @Variable
  Real rate(int page) {
    return Beta.of(1, 1);
  }

  @Observed
  Int sales(int page, double rate) {
    return Binomial.of(visits[page], rate);
  }

  @Derived
  double lift(double[] rate) {
    return rate[1] / rate[0] - 1;
  }

  @Derived
  boolean newIsBetter(double lift) {
    return lift > 0;
  }

  static Checkout trial() {
    return new Checkout(new int[] {2400, 2380}, new int[] {118, 149});
  }

  static Posterior<Checkout> infer() {
    return new CheckoutSampler(trial()).run(nuts().seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    Posterior<Checkout> posterior = infer();
    System.out.println(posterior);
    Path report = Path.of(System.getProperty("java.io.tmpdir"), "checkout.html").toAbsolutePath();
    posterior.writeReport(report);
    System.out.println("\nThe report is in " + report);
  }
}
