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
final class Clinics {
  static final double[] LUCK = {0.2, 0.5, 0.7};

  private Clinics() {}

  abstract static class Clinic {
    final int groups;
    final int[] group;
    final double[] x;
    final double[] noise;
    final int[] trials;
    final double[] y;
    final int[] hits;
    final double[] delay;

    Clinic(Rows rows) {
      groups = rows.groups;
      group = rows.group;
      x = rows.x;
      noise = rows.noise;
      trials = rows.trials;
      y = rows.y;
      hits = rows.hits;
      delay = rows.delay;
    }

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
  }

  abstract static class Tabular extends Clinic {
    final int size;

    Tabular(Rows rows) {
      super(rows);
      size = rows.size;
    }

    @Plate
    int row() {
      return size;
    }
  }

  /** Conjugate throughout. */
  @Model
  static final class Smooth extends Tabular {
    Smooth(Rows rows) {
      super(rows);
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
  static final class Finite extends Tabular {
    Finite(Rows rows) {
      super(rows);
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
  static final class Opaque extends Tabular {
    Opaque(Rows rows) {
      super(rows);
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
  static final class Sized extends Tabular {
    Sized(Rows rows) {
      super(rows);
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
  static final class Timed extends Clinic {
    Timed(Rows rows) {
      super(rows);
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

  static Sampler<Smooth> smooth(Rows rows) {
    return new Clinics_SmoothSampler(new Smooth(rows));
  }

  static Sampler<Finite> finite(Rows rows) {
    return new Clinics_FiniteSampler(new Finite(rows));
  }

  static Sampler<Opaque> opaque(Rows rows) {
    return new Clinics_OpaqueSampler(new Opaque(rows));
  }

  static Sampler<Sized> sized(Rows rows) {
    return new Clinics_SizedSampler(new Sized(rows));
  }

  static Sampler<Timed> timed(Rows rows) {
    return new Clinics_TimedSampler(new Timed(rows));
  }
}
