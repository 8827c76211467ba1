package dev.fermiac.examples;

import static dev.fermiac.Methods.nuts;

import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Functions;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import java.util.SplittableRandom;

/** A logistic regression of whether a customer left, on simulated customers. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Churn(double[] years, double[] complaints, boolean[] left) {
  @Plate
  int customer() {
    return left.length;
  }

  @Variable
  Real base() {
    return Normal.of(0, 2.5);
  }

  @Variable
  Real perYear() {
    return Normal.of(0, 1);
  }

  @Variable
  Real perComplaint() {
    return Normal.of(0, 1);
  }

  @Observed
  Bool left(int customer, double base, double perYear, double perComplaint) {
    return Bernoulli.ofLogit(
        base + perYear * years[customer] + perComplaint * complaints[customer]);
  }

  /** The chance of losing a customer of two years who has complained three times. */
  @Derived
  double risk(double base, double perYear, double perComplaint) {
    return Functions.logistic(base + 2 * perYear + 3 * perComplaint);
  }

  static Churn customers() {
    SplittableRandom random = new SplittableRandom(1);
    double[] years = random.doubles(200, 0, 6).toArray();
    double[] complaints = random.ints(years.length, 0, 5).asDoubleStream().toArray();
    boolean[] left = new boolean[years.length];
    for (int i = 0; i < left.length; i++) {
      left[i] =
          random.nextDouble() < Functions.logistic(-0.5 - 0.4 * years[i] + 0.6 * complaints[i]);
    }
    return new Churn(years, complaints, left);
  }

  static Posterior<Churn> infer() {
    return new ChurnSampler(customers()).run(nuts().seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    System.out.println(infer());
  }
}
