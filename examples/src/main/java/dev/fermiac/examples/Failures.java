package dev.fermiac.examples;

import static dev.fermiac.Methods.importance;

import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;

/**
 * Ten pumps failed at different rates. The counts are those of Gaver and O'Muircheartaigh (1987).
 */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Failures(int[] failures, double[] kiloHours) {
  @Plate
  int pump() {
    return failures.length;
  }

  /** Failures in a thousand hours. */
  @Variable
  Real rate(int pump) {
    return Gamma.ofShapeRate(0.7, 1);
  }

  @Observed
  Int failures(int pump, double rate) {
    return Poisson.of(rate * kiloHours[pump]);
  }

  /** The prior would rarely fit all ten counts at once, so each rate is drawn near its own. */
  @Proposal("rate")
  Real nearTheData(int pump) {
    return Gamma.ofShapeRate(0.5 + 0.8 * failures[pump], 0.8 * kiloHours[pump]);
  }

  @Derived
  int worstPump(double[] rate) {
    int worst = 0;
    for (int pump = 1; pump < rate.length; pump++) {
      worst = rate[pump] > rate[worst] ? pump : worst;
    }
    return worst;
  }

  static Failures plant() {
    return new Failures(
        new int[] {5, 1, 5, 14, 3, 19, 1, 1, 4, 22},
        new double[] {94.3, 15.7, 62.9, 126, 5.24, 31.4, 1.05, 1.05, 2.1, 10.5});
  }

  static Posterior<Failures> infer() {
    return new FailuresSampler(plant())
        .run(importance().keepDraws().seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    Posterior<Failures> posterior = infer();
    System.out.println(posterior);
    System.out.println(
        "\nP(the last pump is the worst) = " + posterior.estimate(FailuresSampler.WORST_PUMP, 9));
  }
}
