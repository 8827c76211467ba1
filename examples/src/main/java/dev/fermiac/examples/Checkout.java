package dev.fermiac.examples;

import dev.fermiac.ProgressListener;

import static dev.fermiac.Methods.nuts;

import dev.fermiac.Posterior;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Real;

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

  static Posterior<Checkout> infer() {
    return new CheckoutSampler(new Checkout(new int[] {2400, 2380}, new int[] {118, 149}))
        .run(nuts().seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    System.out.println(infer());
  }
}
