package dev.fermiac.examples;

import static dev.fermiac.Methods.particleFilter;
import static dev.fermiac.Methods.particleSmoother;

import dev.fermiac.Filter;
import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/**
 * The yearly flow of the Nile at Aswan from 1871 to 1970, in hundreds of millions of cubic metres,
 * as a level that drifts (Cobb, 1978).
 */
@Model
public record Nile() {
  static final int FIRST_YEAR = 1871;
  static final double[] FLOWS = {
    1120, 1160, 963, 1210, 1160, 1160, 813, 1230, 1370, 1140, 995, 935, 1110, 994, 1020, 960, 1180,
    799, 958, 1140, 1100, 1210, 1150, 1250, 1260, 1220, 1030, 1100, 774, 840, 874, 694, 940, 833,
    701, 916, 692, 1020, 1050, 969, 831, 726, 456, 824, 702, 1120, 1100, 832, 764, 821, 768, 845,
    864, 862, 698, 845, 744, 796, 1040, 759, 781, 865, 845, 944, 984, 897, 822, 1010, 771, 676, 649,
    846, 812, 742, 801, 1040, 860, 874, 848, 890, 744, 749, 838, 1050, 918, 986, 797, 923, 975, 815,
    1020, 906, 901, 1170, 912, 746, 919, 718, 714, 740
  };

  @Initial("level")
  Real start() {
    return Normal.of(1000, 500);
  }

  @Variable
  Real level(@Previous double level) {
    return Normal.of(level, Math.sqrt(1469.1));
  }

  @Variable
  Real flow(double level) {
    return Normal.of(level, Math.sqrt(15099));
  }

  /** The model is linear-Gaussian, so this is an exact Kalman filter. */
  static Filter<Nile> filter() {
    return new NileSampler().filter(particleFilter().collapse());
  }

  static Posterior<Nile> hindsight() {
    return new NileSampler()
        .given(NileSampler.FLOW, FLOWS)
        .run(particleSmoother().collapse().seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    Filter<Nile> filter = filter();
    Posterior<Nile> hindsight = hindsight();
    System.out.println("year  flow  level then  in hindsight");
    for (int year = 0; year < FLOWS.length; year++) {
      Posterior<Nile> then = filter.observe(NileSampler.FLOW, FLOWS[year]).step();
      if (year % 9 == 0) {
        System.out.printf(
            "%d  %4.0f  %10.0f  %12.0f%n",
            FIRST_YEAR + year,
            FLOWS[year],
            then.mean(NileSampler.LEVEL),
            hindsight.mean(NileSampler.LEVEL.at(year)));
      }
    }
    Posterior<Nile> next = filter.forecast(1);
    System.out.printf(
        "The flow of 1971: %.0f to %.0f, with a chance of 90%%%n",
        next.quantile(NileSampler.FLOW, 0.05), next.quantile(NileSampler.FLOW, 0.95));
  }
}
