package dev.fermiac.time;

import dev.fermiac.dsl.Cpt;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Step;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.dsl.distribution.Uniform;

/** Small models with time. */
final class Models {
  static final double[] FLOWS = {1120, 1160, 963, 1210, 1160, 1160, 813, 1230, 1370, 1140};

  /** By a Kalman filter. */
  static final double FLOWS_LOG_EVIDENCE = -66.82673813;

  private Models() {}

  /** Two coupled finite chains, with a finite and a real reading. */
  @Model
  interface Plant {
    enum Wear {
      NEW,
      WORN,
      BROKEN
    }

    @Initial("hot")
    @Cpt({0.7, 0.3})
    Bool firstHot();

    @Cpt({0.9, 0.1, 0.7, 0.3, 0.5, 0.5, 0.4, 0.6, 0.2, 0.8, 0.1, 0.9})
    Bool hot(@Previous boolean hot, @Previous Wear wear);

    @Initial("wear")
    default Choice<Wear> firstWear(boolean hot) {
      return Categorical.of(Wear.class, hot ? 0.5 : 0.8, hot ? 0.5 : 0.2, 0);
    }

    @Variable
    default Choice<Wear> wear(@Previous Wear wear, boolean hot) {
      double risk = hot ? 0.4 : 0.1;
      return switch (wear) {
        case NEW -> Categorical.of(Wear.class, 1 - risk, risk, 0);
        case WORN -> Categorical.of(Wear.class, 0, 1 - risk, risk);
        case BROKEN -> Categorical.of(Wear.class, 0.2, 0, 0.8);
      };
    }

    @Derived
    default double chance(Wear wear) {
      return 0.05 + 0.4 * wear.ordinal();
    }

    @Variable
    default Bool alarm(double chance) {
      return Bernoulli.of(chance);
    }

    @Variable
    default Real heat(boolean hot) {
      return Normal.of(hot ? 2 : 0, 1);
    }
  }

  /**
   * A deterministic position, a static bias, an input for each step, a plate of sensors and a
   * nonlinear report.
   */
  @Model
  record Cart() {
    @Plate
    int sensor() {
      return 2;
    }

    @Input
    double gap(@Step int t) {
      return 1 + t % 2;
    }

    @Variable
    Real bias() {
      return Normal.of(0, 0.5);
    }

    @Initial("speed")
    Real firstSpeed() {
      return Normal.of(1, 1);
    }

    @Variable
    Real speed(@Previous double speed, double gap) {
      return Normal.of(0.9 * speed, 0.3 * Math.sqrt(gap));
    }

    @Initial("position")
    double origin() {
      return 0;
    }

    @Derived
    double position(
        @Previous double position, @Previous("speed") double before, double speed, double gap) {
      return position + gap * (before + speed) / 2;
    }

    @Derived
    double energy(double speed) {
      return speed * speed;
    }

    @Variable
    Real reading(int sensor, double position, double bias) {
      return Normal.of(position + sensor * bias, 1 + sensor);
    }
  }

  static final double[][] READINGS = {{0.3, -0.4}, {2.1, 3.0}, {3.4, 2.2}, {5.0, 6.1}};

  /**
   * A vector state whose mean is built in a local array, and a finite gain that does not touch it.
   */
  @Model
  record Spiral() {
    @Initial("state")
    RealVector start() {
      return MultivariateNormal.of(new double[] {1, 0}, new double[][] {{1, 0}, {0, 1}});
    }

    @Variable
    RealVector state(@Previous double[] state) {
      double[] mean = new double[2];
      for (int k = 0; k < 2; k++) {
        mean[k] = 0.8 * state[k] + (k == 0 ? -0.5 : 0.5) * state[1 - k];
      }
      return MultivariateNormal.of(mean, new double[][] {{0.3, 0.1}, {0.1, 0.2}});
    }

    @Variable
    RealVector seen(double[] state) {
      return MultivariateNormal.of(
          new double[] {state[0], state[0] + state[1]}, new double[][] {{1, 0.4}, {0.4, 1}});
    }
  }

  /** The position enters a nonlinear reading, so only the speed is linear-Gaussian. */
  @Model
  record Radar() {
    @Initial("speed")
    Real firstSpeed() {
      return Normal.of(1, 0.5);
    }

    @Variable
    Real speed(@Previous double speed) {
      return Normal.of(speed, 0.2);
    }

    @Initial("position")
    Real firstPosition() {
      return Normal.of(0, 0.5);
    }

    @Variable
    Real position(@Previous double position, double speed) {
      return Normal.of(position + speed, 0.3);
    }

    @Variable
    Real range(double position) {
      return Normal.of(Math.hypot(position, 2), 0.4);
    }
  }

  /** The best proposal for a precise reading. */
  @Model
  record Guided() {
    @Initial("x")
    Real start() {
      return Normal.of(0, 1);
    }

    @Variable
    Real x(@Previous double x) {
      return Normal.of(x, 1);
    }

    @Proposal("x")
    Real near(@Previous double x, double y) {
      return Normal.of((x + 400 * y) / 401, Math.sqrt(1.0 / 401));
    }

    @Variable
    Real y(double x) {
      return Normal.of(x, 0.05);
    }
  }

  /** Static parameters, and data in a field. */
  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Learner(double[] y) {
    @Variable
    Real memory() {
      return Uniform.of(0, 1);
    }

    @Variable
    Real noise() {
      return LogNormal.of(-0.5, 0.5);
    }

    @Variable
    Bool shifted() {
      return Bernoulli.of(0.4);
    }

    @Initial("x")
    Real start() {
      return Normal.of(0, 1);
    }

    @Variable
    Real x(@Previous double x, double memory) {
      return Normal.of(memory * x, 0.7);
    }

    @Observed(missing = true)
    Real y(double x, double noise, boolean shifted) {
      return Normal.of(x + (shifted ? 1 : 0), noise);
    }
  }

  /** A hidden chain with continuous parameters in both its moves and its readings. */
  @Model
  record Moods() {
    @Variable
    Real stay() {
      return Beta.of(4, 2);
    }

    @Variable
    Real lift() {
      return Normal.of(2, 0.7);
    }

    @Initial("high")
    Bool start() {
      return Bernoulli.of(0.5);
    }

    @Variable
    Bool high(@Previous boolean high, double stay) {
      return Bernoulli.of(high ? stay : 1 - stay);
    }

    @Variable
    Real y(boolean high, double lift) {
      return Normal.of(high ? lift : 0, 1);
    }
  }

  /** Readings can rule particles out, or all of them. */
  @Model
  record Box() {
    @Initial("x")
    Real start() {
      return Uniform.of(-1, 1);
    }

    @Variable
    Real x(@Previous double x) {
      return Uniform.of(x - 1, x + 1);
    }

    @Variable
    Real y(double x) {
      return Uniform.of(x - 0.5, x + 0.5);
    }
  }
}
