package dev.fermiac.language;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.dsl.Functions.*;
import static dev.fermiac.language.BodiesTest_TourSampler.*;
import static java.lang.Math.*;

import dev.fermiac.Estimate;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Laplace;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.testing.Checks;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The model's own methods are the oracle for the code generated from them. */
class BodiesTest {
  enum Level {
    LOW,
    MID,
    HIGH
  }

  static final class Tools {
    private static final double[] STEPS = {0.5, 1.5, 4};

    static double power(double base, int n) {
      return n == 0 ? 1 : base * power(base, n - 1);
    }

    static double pick(int k) {
      return STEPS[k];
    }

    static double pick(double k) {
      return -k;
    }

    static double total(double first, double... more) {
      for (double each : more) {
        first += each;
      }
      return first;
    }

    static void scale(double[] values, double by) {
      for (int i = 0; i < values.length; ) {
        values[i++] *= by;
      }
    }

    private Tools() {}
  }

  @Model
  @SuppressWarnings({
    "fallthrough",
    "StatementSwitchToExpressionSwitch",
    "NarrowCalculation",
    "NarrowingCompoundAssignment"
  })
  static final class Tour {
    private static final int TWO = 1 + 1;
    private final double[][] grid = {{1, 2, 3}, {4, 5, 6}};
    private final int[] map = {2, 0, 1};

    @Plate
    int item() {
      return 3;
    }

    @Plate
    int side() {
      return grid.length;
    }

    @Input
    double offset(int item) {
      return item / 4.0;
    }

    @Variable
    Real x() {
      return Normal.of(0, 1);
    }

    @Variable
    Int n() {
      return UniformInt.of(0, 2);
    }

    @Variable
    Bool flag(double x) {
      return Bernoulli.of(logistic(x));
    }

    @Variable
    Choice<Level> level(int item, double x) {
      return Categorical.of(Level.class, 0.5 * logistic(x), 0.5, 0.5 * logistic(-x));
    }

    @Variable
    Real w(int side, int item) {
      return Normal.of(grid[side][item], 1);
    }

    @Variable
    Real walk(int item, double[] walk) {
      return item == 0 ? Normal.of(0, 1) : Normal.of(walk[item - 1], 1);
    }

    @Derived
    double straight(double x, int n, boolean flag) {
      var t = exp(-x * x) + log(1 + abs(x)) * sqrt(TWO);
      t -= n / 2 - -n % 2 + (flag ? 1 : -1.5f) - (x - (1 - x)) + (~n >>> 29) + 'a';
      return t / (3L * (n + 1)) + (int) (3 * x) + logSumExp(x, t, 1) + logSumExp(x, 2);
    }

    @Derived
    double dot(int side, double[][] w, double[] offset) {
      double sum = 0;
      for (int k = 0; k < grid[side].length; k++) {
        if (k == side) {
          continue;
        }
        sum += this.grid[side][k] * w[side][map[k]] + offset[k];
      }
      return sum;
    }

    @Derived
    double search(double[][] w, double x) {
      int seen = 1;
      double best = x;
      outer:
      for (double[] row : w) {
        for (double each : row) {
          if (each > 5) {
            break outer;
          }
          if (each < 0) {
            return each;
          }
          seen++;
          best = max(best, each);
        }
      }
      do {
        seen *= 2;
      } while (seen < 5);
      return best * seen;
    }

    @Derived
    int cases(int item, Level level, int n) {
      int sum = item;
      switch (n) {
        case 0:
          sum += 10;
        case TWO:
          sum += 0.9 + level.ordinal();
          break;
        default:
          n += 5;
      }
      return sum
          + n
          + switch (level) {
            case LOW, HIGH -> 100;
            case MID -> {
              int twice = 2 * n;
              yield twice + 1;
            }
          };
    }

    @Derived
    double helpers(double x, int n, double[] walk) {
      double[] local = {x, walk[n], 2};
      Tools.scale(local, x);
      return Tools.power(x, n)
          + Tools.pick(n)
          + Tools.pick(x)
          + Tools.total(1)
          + Tools.total(x, local)
          + Tools.total(n, x, 2);
    }

    @Derived
    double[] shares(int item, double x, double offset) {
      double[] shares = new double[2];
      shares[0] += logistic(x + offset);
      shares[1] = 1 - shares[0];
      return shares;
    }

    @Derived
    Level next(int item, Level[] level, double[] shares) {
      return shares[0] > 0.5 ? level[map[item]] : Level.values()[item];
    }

    @Derived
    double densities(double x, int n, boolean flag) {
      Real chosen = flag ? noise(x) : Laplace.of(n, 2).truncated(-9, 9);
      return chosen.logDensity(0.5)
          + noise(1).cdf(x)
          + Poisson.of(2).logDensity(n)
          + Bernoulli.of(0.3).logDensity(flag)
          + Normal.of(0, 1).logDensity(Normal.of(x, 2).quantile(0.3));
    }

    private Real noise(double mean) {
      return Normal.of(mean, grid[0][1]);
    }

    @Derived
    double tiny(double x) {
      return log(exp(x - 709));
    }

    @Derived
    double guarded(int item, double x) {
      return item > 0 && x > 0 ? log(grid[0][item - 1] + 1) : x;
    }
  }

  private static void assertSame(double generated, double direct) {
    assertThat(generated).isWithin(1e-12 * (1 + abs(direct))).of(direct);
  }

  @Test
  void generatedCodeComputesWhatTheMethodsDo() {
    Tour tour = new Tour();
    double[] offset = {0, 0.25, 7};
    var posterior =
        new BodiesTest_TourSampler(tour)
            .given(OFFSET.at(2), 7)
            .run(forward().samples(3001).keepDraws().seed(1));
    Estimate visited =
        posterior.estimate(
            d -> {
              double x = d.get(X);
              int n = d.get(N);
              double[][] w = new double[2][];
              Arrays.setAll(
                  w, s -> IntStream.range(0, 3).mapToDouble(i -> d.get(W.at(s, i))).toArray());
              double[] walk = IntStream.range(0, 3).mapToDouble(i -> d.get(WALK.at(i))).toArray();
              Level[] level =
                  IntStream.range(0, 3).mapToObj(i -> d.get(LEVEL.at(i))).toArray(Level[]::new);
              assertSame(d.get(STRAIGHT), tour.straight(x, n, d.get(FLAG)));
              assertSame(d.get(TINY), tour.tiny(x));
              assertSame(d.get(SEARCH), tour.search(w, x));
              assertSame(d.get(HELPERS), tour.helpers(x, n, walk));
              assertSame(d.get(DENSITIES), tour.densities(x, n, d.get(FLAG)));
              for (int i = 0; i < 3; i++) {
                double[] shares = tour.shares(i, x, offset[i]);
                assertSame(d.get(DOT.at(i % 2)), tour.dot(i % 2, w, offset));
                assertSame(d.get(CASES.at(i)), tour.cases(i, level[i], n));
                assertSame(d.get(SHARES.at(i, 1)), shares[1]);
                assertSame(d.get(GUARDED.at(i)), tour.guarded(i, x));
                assertThat(d.get(NEXT.at(i))).isEqualTo(tour.next(i, level, shares));
              }
              return 1;
            });
    assertSame(visited.value(), 1);
    Checks.assertNear(posterior.estimateSd(WALK.at(2)), sqrt(3), 0.03);
    Checks.assertNear(posterior.estimate(W.at(1, 0)), 4, 0.03);
  }

  @Test
  void allOfItIsReadAndSoAllocatesNothing() {
    var query = new BodiesTest_TourSampler().prepare(forward().samples(200));
    assertThat(Checks.allocatedWhenWarm(query::run)).isEqualTo(0);
  }
}
