package dev.fermiac.examples;

import static dev.fermiac.Methods.reversibleJump;
import static dev.fermiac.dsl.Functions.logGamma;

import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;

/**
 * How often did the rate of British coal-mining disasters change between 1851 and 1962? The counts
 * are from Jarrett (1979).
 */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Coal(int[] disasters) {
  static final int FIRST_YEAR = 1851;
  static final int[] DISASTERS = {
    4, 5, 4, 1, 0, 4, 3, 4, 0, 6, 3, 3, 4, 0, 2, 6, 3, 3, 5, 4, 5, 3, 1, 4, 4, 1, 5, 5, 3, 4, 2, 5,
    2, 2, 3, 4, 2, 1, 3, 2, 2, 1, 1, 1, 1, 3, 0, 0, 1, 0, 1, 1, 0, 0, 3, 1, 0, 3, 2, 2, 0, 1, 1, 1,
    0, 1, 0, 1, 0, 0, 0, 2, 1, 0, 0, 0, 1, 1, 0, 2, 3, 3, 1, 1, 2, 1, 1, 1, 1, 2, 3, 3, 0, 0, 0, 1,
    4, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 1
  };

  @Plate
  int year() {
    return disasters.length;
  }

  @Variable
  Int changes() {
    return Flat.integers(0, 6);
  }

  @Plate
  int change(int changes) {
    return changes;
  }

  @Plate
  int era(int changes) {
    return changes + 1;
  }

  /** The first year of each era but the first. */
  @Variable
  @Ordered
  Int start(int change) {
    return Flat.integers(1, disasters.length - 1);
  }

  /**
   * The changes are Poisson with mean 3, cut off at 6, and all sets of so many years are equally
   * likely.
   */
  @LogDensity
  double prior(int changes) {
    double years = disasters.length - 1;
    double logSets = logGamma(years + 1) - logGamma(changes + 1) - logGamma(years - changes + 1);
    return changes * Math.log(3) - logGamma(changes + 1) - Math.log(19.4125) - logSets;
  }

  @Variable
  Real rate(int era) {
    return Gamma.ofShapeRate(2, 1.5);
  }

  @Observed
  Int disasters(int year, int[] start, double[] rate) {
    int era = 0;
    while (era < start.length && start[era] <= year) {
      era++;
    }
    return Poisson.of(rate[era]);
  }

  static Posterior<Coal> infer() {
    return new CoalSampler(new Coal(DISASTERS))
        .run(reversibleJump().draws(4000).seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    Posterior<Coal> posterior = infer();
    for (int changes = 0; changes <= 6; changes++) {
      System.out.println(changes + " changes: " + posterior.estimate(CoalSampler.CHANGES, changes));
    }
    System.out.printf(
        "Disasters a year in %d: %.2f%n", FIRST_YEAR, posterior.mean(CoalSampler.RATE.at(0)));
  }
}
