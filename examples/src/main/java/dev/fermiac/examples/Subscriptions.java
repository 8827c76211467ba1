package dev.fermiac.examples;

import static dev.fermiac.Methods.nuts;

import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Weibull;
import java.util.Arrays;

/**
 * The time until a subscriber leaves, on made-up customers. Of one who is still here, we know only
 * that it is longer than the time since they joined: it is censored.
 *
 * @param months how long each has been, or was, a subscriber
 * @param sinceJoining the months since each joined, which equal {@code months} if they have not
 *     left
 */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Subscriptions(double[] months, double[] sinceJoining, boolean[] coached) {
  @Plate
  int customer() {
    return months.length;
  }

  /** Below 1, the risk of leaving falls with time. */
  @Variable
  Real shape() {
    return LogNormal.of(0, 0.5);
  }

  @Variable
  Real scale() {
    return LogNormal.of(Math.log(12), 1);
  }

  /** How many times as long a customer stays after a coaching call. */
  @Variable
  Real stretch() {
    return LogNormal.of(0, 0.5);
  }

  @Observed
  Real months(int customer, double shape, double scale, double stretch) {
    return Weibull.ofShapeScale(shape, coached[customer] ? scale * stretch : scale)
        .censored(0, sinceJoining[customer]);
  }

  /** The share of customers who stay for a year with no call. */
  @Derived
  double retention(double shape, double scale) {
    return Math.exp(Weibull.ofShapeScale(shape, scale).logSurvival(12));
  }

  static Subscriptions customers() {
    double[] months = {
      2, 24, 7.5, 1, 20, 11, 4, 0.5, 14, 9, 3, 6, 23, 15, 21, 5, 18, 16, 8.5, 13, 10, 2.5, 7, 4
    };
    double[] sinceJoining = {
      24, 24, 22, 21, 20, 18, 17, 15, 14, 12, 8, 6, 23, 22, 21, 19, 18, 16, 15, 13, 10, 9, 7, 4
    };
    boolean[] coached = new boolean[months.length];
    Arrays.fill(coached, 12, coached.length, true);
    return new Subscriptions(months, sinceJoining, coached);
  }

  static Posterior<Subscriptions> infer() {
    return new SubscriptionsSampler(customers())
        .run(nuts().seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    System.out.println(infer());
  }
}
