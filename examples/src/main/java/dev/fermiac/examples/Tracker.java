package dev.fermiac.examples;

import static dev.fermiac.Methods.particleFilter;

import dev.fermiac.Filter;
import dev.fermiac.Posterior;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Follows a boat that now and then manoeuvres, from noisy fixes of its position. The voyage is made
 * up.
 */
@Model
public record Tracker() {
  static final int STEPS = 60;
  static final double NOISE = 5;

  @Plate
  int axis() {
    return 2;
  }

  @Initial("turning")
  Bool calm() {
    return Bernoulli.of(0.1);
  }

  @Variable
  Bool turning(@Previous boolean turning) {
    return Bernoulli.of(turning ? 0.8 : 0.05);
  }

  @Initial("velocity")
  Real firstVelocity(int axis) {
    return Normal.of(0, 10);
  }

  @Variable
  Real velocity(int axis, @Previous double velocity, boolean turning) {
    return Normal.of(velocity, turning ? 3 : 0.1);
  }

  @Initial("position")
  Real firstPosition(int axis) {
    return Normal.of(0, 20);
  }

  @Variable
  Real position(int axis, @Previous double position, double velocity) {
    return Normal.of(position + velocity, 0.1);
  }

  @Variable
  Real fix(int axis, double position) {
    return Normal.of(position, NOISE);
  }

  /** East for 25 steps, a quarter turn in 5, and then north. */
  static double[][] voyage() {
    double[][] places = new double[STEPS][2];
    for (int t = 1; t < STEPS; t++) {
      double heading = Math.PI / 2 * Math.max(0, Math.min(1, (t - 25) / 5.0));
      places[t][0] = places[t - 1][0] + 10 * Math.cos(heading);
      places[t][1] = places[t - 1][1] + 10 * Math.sin(heading);
    }
    return places;
  }

  static double[][] fixes() {
    Random sea = new Random(1);
    return Arrays.stream(voyage())
        .map(
            place ->
                new double[] {sea.nextGaussian(place[0], NOISE), sea.nextGaussian(place[1], NOISE)})
        .toArray(double[][]::new);
  }

  /** Each particle samples only whether the boat turns, and has a Kalman filter for the rest. */
  static Filter<Tracker> filter() {
    return new TrackerSampler().filter(particleFilter().collapse().particles(2000).seed(1));
  }

  /** Returns, for each step, the estimated position and the probability of a turn. */
  static double[][] track() {
    Filter<Tracker> filter = filter();
    List<double[]> estimates = new ArrayList<>();
    for (double[] fix : fixes()) {
      Posterior<Tracker> now = filter.observe(TrackerSampler.FIX, fix).step();
      estimates.add(
          new double[] {
            now.mean(TrackerSampler.POSITION.at(0)),
            now.mean(TrackerSampler.POSITION.at(1)),
            now.probability(TrackerSampler.TURNING, true)
          });
    }
    return estimates.toArray(double[][]::new);
  }

  public static void main(String[] args) {
    double[][] places = voyage();
    double[][] track = track();
    System.out.println("step  true position  estimate    turning");
    for (int t = 2; t < STEPS; t += 3) {
      System.out.printf(
          "%4d  %6.0f %6.0f  %4.0f %4.0f  %8.2f%n",
          t, places[t][0], places[t][1], track[t][0], track[t][1], track[t][2]);
    }
  }
}
