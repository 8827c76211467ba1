package dev.fermiac.baddata;

import dev.fermiac.Sampler;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Step;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.UniformInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Models of each sort, with the same data and the same names, so that one fault fits them all. */
@SuppressWarnings("ArrayRecordComponent") // never compared
final class Clinics {
  static final double[] LUCK = {0.2, 0.5, 0.7};

  private Clinics() {}

  /** Conjugate throughout. */
  @Model
  record Smooth(
      int size,
      int groups,
      int[] group,
      double[] x,
      double[] noise,
      int[] trials,
      double[] y,
      int[] hits,
      double[] delay) {
    @Plate
    int ward() {
      return groups;
    }

    @Input
    double dose() {
      return 1;
    }

    @Input
    double spread() {
      return 1;
    }

    @Variable
    Int die() {
      return UniformInt.of(1, 3);
    }

    @Variable
    Bool lucky(int die) {
      return Bernoulli.of(LUCK[die - 1]);
    }

    @Plate
    int row() {
      return size;
    }

    @Variable
    Real mu(int ward) {
      return Normal.of(0, 1);
    }

    @Variable
    Real p() {
      return Beta.of(2, 2);
    }

    @Variable
    Real rate() {
      return Gamma.ofShapeRate(20, 20);
    }

    @Observed
    Real y(int row, double[] mu, double dose, double spread) {
      return Normal.of(mu[group[row]] + dose * x[row], spread * noise[row]);
    }

    @Observed
    Int hits(int row, double p) {
      return Binomial.of(trials[row], p);
    }

    @Observed
    Real delay(int row, double rate) {
      return Exponential.ofRate(rate);
    }
  }

  /** Finite throughout. */
  @Model
  record Finite(
      int size,
      int groups,
      int[] group,
      double[] x,
      double[] noise,
      int[] trials,
      double[] y,
      int[] hits,
      double[] delay) {
    @Plate
    int ward() {
      return groups;
    }

    @Input
    double dose() {
      return 1;
    }

    @Input
    double spread() {
      return 1;
    }

    @Variable
    Int die() {
      return UniformInt.of(1, 3);
    }

    @Variable
    Bool lucky(int die) {
      return Bernoulli.of(LUCK[die - 1]);
    }

    @Plate
    int row() {
      return size;
    }

    @Variable
    Int mu(int ward) {
      return UniformInt.of(0, 1);
    }

    @Observed
    Real y(int row, int[] mu, double dose, double spread) {
      return Normal.of(mu[group[row]] + dose * x[row], spread * noise[row]);
    }

    @Observed
    Int hits(int row, boolean lucky) {
      return Binomial.of(trials[row], lucky ? 0.6 : 0.4);
    }

    @Observed
    Real delay(int row, int die) {
      return Exponential.ofRate(die);
    }
  }

  /** Its streams hide its bodies from the processor. */
  @Model
  record Opaque(
      int size,
      int groups,
      int[] group,
      double[] x,
      double[] noise,
      int[] trials,
      double[] y,
      int[] hits,
      double[] delay) {
    @Plate
    int ward() {
      return groups;
    }

    @Input
    double dose() {
      return 1;
    }

    @Input
    double spread() {
      return 1;
    }

    @Variable
    Int die() {
      return UniformInt.of(1, 3);
    }

    @Variable
    Bool lucky(int die) {
      return Bernoulli.of(LUCK[die - 1]);
    }

    @Plate
    int row() {
      return size;
    }

    @Variable
    Real mu(int ward) {
      return Normal.of(0, 1);
    }

    @Observed
    Real y(int row, double[] mu, double dose, double spread) {
      return Normal.of(
          DoubleStream.of(mu[group[row]]).toArray()[0] + dose * x[row], spread * noise[row]);
    }

    @Observed
    Int hits(int row, boolean lucky) {
      return Binomial.of(IntStream.of(trials[row]).sum(), lucky ? 0.6 : 0.4);
    }

    @Observed
    Real delay(int row, int die) {
      return Exponential.ofRate(die);
    }
  }

  /** A plate whose size is a variable. */
  @Model
  record Sized(
      int size,
      int groups,
      int[] group,
      double[] x,
      double[] noise,
      int[] trials,
      double[] y,
      int[] hits,
      double[] delay) {
    @Plate
    int ward() {
      return groups;
    }

    @Input
    double dose() {
      return 1;
    }

    @Input
    double spread() {
      return 1;
    }

    @Variable
    Int die() {
      return UniformInt.of(1, 3);
    }

    @Variable
    Bool lucky(int die) {
      return Bernoulli.of(LUCK[die - 1]);
    }

    @Plate
    int row() {
      return size;
    }

    @Plate
    int source(int die) {
      return die;
    }

    @Variable
    Real strength(int source) {
      return Normal.of(0, 0.1);
    }

    @Variable
    Real mu(int ward) {
      return Normal.of(0, 1);
    }

    @Observed
    Real y(int row, double[] mu, double[] strength, double dose, double spread) {
      double mean = mu[group[row]] + dose * x[row];
      for (double each : strength) {
        mean += each;
      }
      return Normal.of(mean, spread * noise[row]);
    }

    @Observed
    Int hits(int row, boolean lucky) {
      return Binomial.of(trials[row], lucky ? 0.6 : 0.4);
    }

    @Observed
    Real delay(int row, boolean lucky) {
      return Exponential.ofRate(lucky ? 1 : 2);
    }
  }

  /** Each row is a time step. */
  @Model
  record Timed(
      int size,
      int groups,
      int[] group,
      double[] x,
      double[] noise,
      int[] trials,
      double[] y,
      int[] hits,
      double[] delay) {
    @Plate
    int ward() {
      return groups;
    }

    @Input
    double dose() {
      return 1;
    }

    @Input
    double spread() {
      return 1;
    }

    @Variable
    Int die() {
      return UniformInt.of(1, 3);
    }

    @Variable
    Bool lucky(int die) {
      return Bernoulli.of(LUCK[die - 1]);
    }

    @Initial("mu")
    Real first(int ward) {
      return Normal.of(0, 1);
    }

    @Variable
    Real mu(int ward, @Previous double mu) {
      return Normal.of(mu, 1);
    }

    @Observed
    Real y(@Step int t, double[] mu, double dose, double spread) {
      return Normal.of(mu[group[t]] + dose * x[t], spread * noise[t]);
    }

    @Observed
    Int hits(@Step int t, boolean lucky) {
      return Binomial.of(trials[t], lucky ? 0.6 : 0.4);
    }

    @Observed
    Real delay(@Step int t, int die) {
      return Exponential.ofRate(die + 0.1 * t);
    }
  }

  static Sampler<Smooth> smooth(Rows r) {
    return new Clinics_SmoothSampler(
        new Smooth(r.size, r.groups, r.group, r.x, r.noise, r.trials, r.y, r.hits, r.delay));
  }

  static Sampler<Finite> finite(Rows r) {
    return new Clinics_FiniteSampler(
        new Finite(r.size, r.groups, r.group, r.x, r.noise, r.trials, r.y, r.hits, r.delay));
  }

  static Sampler<Opaque> opaque(Rows r) {
    return new Clinics_OpaqueSampler(
        new Opaque(r.size, r.groups, r.group, r.x, r.noise, r.trials, r.y, r.hits, r.delay));
  }

  static Sampler<Sized> sized(Rows r) {
    return new Clinics_SizedSampler(
        new Sized(r.size, r.groups, r.group, r.x, r.noise, r.trials, r.y, r.hits, r.delay));
  }

  static Sampler<Timed> timed(Rows r) {
    return new Clinics_TimedSampler(
        new Timed(r.size, r.groups, r.group, r.x, r.noise, r.trials, r.y, r.hits, r.delay));
  }
}
