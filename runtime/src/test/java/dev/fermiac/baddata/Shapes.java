package dev.fermiac.baddata;

import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Step;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;
import java.util.List;

/** Models whose data are lists, matrices, vectors and series. */
@SuppressWarnings("ArrayRecordComponent") // never compared
final class Shapes {
  private Shapes() {}

  enum Sky {
    CLEAR,
    CLOUDY
  }

  @Model
  record Grid(int rows, int columns, double[][] z, List<Sky> sky) {
    @Plate
    int row() {
      return rows;
    }

    @Plate
    int column() {
      return columns;
    }

    @Variable
    Real mean() {
      return Normal.of(0, 1);
    }

    @Observed
    Real z(int row, int column, double mean) {
      return Normal.of(mean, 1);
    }

    @Observed
    Choice<Sky> sky(int row) {
      return Categorical.of(Sky.class, 0.5, 0.5);
    }
  }

  @Model
  record Votes(double[] prior, int[] vote) {
    @Plate
    int voter() {
      return vote.length;
    }

    @Variable
    RealVector share() {
      return Dirichlet.of(prior);
    }

    @Observed
    Int vote(int voter, double[] share) {
      return Categorical.of(share);
    }
  }

  @Model
  record Point(double[] centre, double[][] covariance, double[] seen) {
    @Variable
    RealVector place() {
      return MultivariateNormal.of(centre, new double[][] {{1, 0}, {0, 1}});
    }

    @Observed
    RealVector seen(double[] place) {
      return MultivariateNormal.of(place, covariance);
    }
  }

  @Model
  record Tide() {
    @Input
    double gap() {
      return 1;
    }

    @Input
    double push(@Step int t) {
      return 0;
    }

    @Initial("level")
    Real start() {
      return Normal.of(0, 1);
    }

    @Variable
    Real level(@Previous double level, double gap, double push) {
      return Normal.of(level + push, gap);
    }

    @Variable
    Real gauge(double level) {
      return Normal.of(level, 1);
    }

    @Variable
    Int boats(double level) {
      return Poisson.ofLog(0.1 * level);
    }
  }
}
