package dev.fermiac.random;

import static dev.fermiac.random.Oracle.NEVER;

import dev.fermiac.dsl.distribution.Real;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * A model's posterior by the oracle alone: by enumeration if it is finite and small, and else by a
 * Kronecker lattice over the quantiles, whose random shifts give its error (Cranley and Patterson,
 * 1976).
 */
final class Reference {
  /** A mean, or with a state that is not negative, the probability of that state. */
  record Quantity(int cell, int position, int state) {}

  record Answer(double value, double error, double sd) {}

  /** One joint state of positive density. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Point(double[][] values) {}

  static final int SHIFTS = 32;
  private static final int MOST_STATES = 5000;
  private static final double[] STRIDES =
      IntStream.of(2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73)
          .mapToDouble(Math::sqrt)
          .toArray();

  final List<Quantity> quantities = new ArrayList<>();
  final List<Point> points = new ArrayList<>();
  final boolean enumerated;
  double largestLogJoint = NEVER;
  double largestLogWeight = NEVER;

  private final Oracle oracle;
  private final double[] totals = new double[SHIFTS];
  private final double[][] sums;
  private final double[] squares;

  /** Sums are taken about each quantity's first value, or a large one would lose its last bits. */
  private final double[] origins;

  private double squaredWeights;
  private double chanceOfFitting;
  private int dimension;

  Reference(Blueprint plan, Oracle oracle, int effort) {
    this.oracle = oracle;
    IntStream.range(0, plan.cells.size()).forEach(k -> addQuantities(plan, k));
    sums = new double[quantities.size()][SHIFTS];
    squares = new double[quantities.size()];
    origins = new double[quantities.size()];
    double states =
        plan.latent().stream().mapToDouble(c -> states(c.part().sort)).reduce(1, (a, b) -> a * b);
    enumerated = plan.finite() && states <= MOST_STATES * effort;
    if (enumerated) {
      enumerate(0, 0, 0);
    } else {
      integrate(new Random(plan.seed * 31 + effort), 128 * effort);
    }
  }

  private void addQuantities(Blueprint plan, int k) {
    Cell cell = plan.cells.get(k);
    Part part = cell.part();
    if (part.role == Part.Role.FACTOR || part.mayBeAbsent() || plan.known.containsKey(cell)) {
      return;
    }
    if (part.sort == Sort.BOOL || part.sort == Sort.CHOICE) {
      IntStream.range(1, states(part.sort)).forEach(s -> quantities.add(new Quantity(k, 0, s)));
    } else {
      IntStream.range(0, part.sort.size()).forEach(at -> quantities.add(new Quantity(k, at, -1)));
    }
  }

  static int states(Sort sort) {
    return sort == Sort.BOOL ? 2 : sort == Sort.CHOICE ? 3 : sort == Sort.SMALL ? 4 : 1000;
  }

  private void enumerate(int k, double logPrior, double logWeight) {
    if (logPrior + logWeight == NEVER) {
      return;
    }
    if (k == oracle.cells.size()) {
      largestLogJoint = Math.max(largestLogJoint, logPrior + logWeight);
      largestLogWeight = Math.max(largestLogWeight, logWeight);
      chanceOfFitting += Math.exp(logPrior);
      add(0, Math.exp(logPrior + logWeight));
    } else if (oracle.unknown(k)) {
      Object distribution = oracle.distribution(k);
      double logMass = oracle.logMass(k, distribution);
      for (int state = 0; state < states(oracle.cells.get(k).part().sort); state++) {
        double[] value = {state};
        double logChance = oracle.logDensity(distribution, value) - logMass;
        enumerate(k + 1, logPrior + logChance, logWeight + oracle.choose(k, value) + logMass);
      }
    } else {
      enumerate(k + 1, logPrior, logWeight + oracle.settle(k));
    }
  }

  private void integrate(Random random, int size) {
    for (int shift = 0; shift < SHIFTS; shift++) {
      double[] at = random.doubles(STRIDES.length).toArray();
      for (int point = 0; point < size; point++) {
        Arrays.setAll(at, d -> (at[d] + STRIDES[d]) % 1);
        dimension = 0;
        double logWeight = 0;
        for (int k = 0; k < oracle.cells.size() && logWeight > NEVER; k++) {
          logWeight += oracle.unknown(k) ? place(k, at) : oracle.settle(k);
        }
        add(shift, Math.exp(logWeight) / size / SHIFTS);
      }
    }
  }

  /** Maps the next coordinates of the unit cube to a value, and returns the log of its weight. */
  private double place(int k, double[] at) {
    Object distribution = oracle.distribution(k);
    Sort sort = oracle.cells.get(k).part().sort;
    double u = at[dimension++];
    double logMass = oracle.logMass(k, distribution);
    if (distribution instanceof Real real) {
      return oracle.choose(k, new double[] {real.quantile(u)}) + logMass;
    }
    if (sort.discrete()) {
      double[] value = {0};
      while ((u -= Math.exp(oracle.logDensity(distribution, value) - logMass)) > 0) {
        value[0]++;
      }
      return oracle.choose(k, value) + logMass;
    }
    // A vector has no quantiles, so it is spread evenly over the simplex, or widely about its mode.
    double v = at[dimension++];
    double root = Math.sqrt(u);
    double[] centre = sort == Sort.SIMPLEX ? null : mode(distribution);
    double[] value =
        sort == Sort.SIMPLEX
            ? new double[] {1 - root, root * v, root * (1 - v)}
            : new double[] {centre[0] + Math.log(u / (1 - u)), centre[1] + Math.log(v / (1 - v))};
    double spread = sort == Sort.SIMPLEX ? 2 : u * (1 - u) * v * (1 - v);
    return oracle.choose(k, value) + oracle.logDensity(distribution, value) - Math.log(spread);
  }

  /** A normal's log density is quadratic, so one of Newton's steps by differences is exact. */
  private double[] mode(Object normal) {
    DoubleBinaryOperator f = (x, y) -> oracle.logDensity(normal, new double[] {x, y});
    double origin = f.applyAsDouble(0, 0);
    double right = f.applyAsDouble(1, 0);
    double up = f.applyAsDouble(0, 1);
    double xx = right - 2 * origin + f.applyAsDouble(-1, 0);
    double yy = up - 2 * origin + f.applyAsDouble(0, -1);
    double xy = f.applyAsDouble(1, 1) - right - up + origin;
    double x = right - origin - xx / 2;
    double y = up - origin - yy / 2;
    double determinant = xx * yy - xy * xy;
    return new double[] {(xy * y - yy * x) / determinant, (xy * x - xx * y) / determinant};
  }

  private void add(int shift, double weight) {
    if (weight == 0) {
      return;
    }
    boolean first = points.isEmpty();
    if (points.size() < 8) {
      points.add(new Point(oracle.values.clone()));
    }
    totals[shift] += weight;
    squaredWeights += weight * weight;
    for (int q = 0; q < squares.length; q++) {
      Quantity quantity = quantities.get(q);
      double x = oracle.values[quantity.cell][quantity.position];
      x = quantity.state < 0 ? x : x == quantity.state ? 1 : 0;
      origins[q] = first ? x : origins[q];
      x -= origins[q];
      sums[q][shift] += weight * x;
      squares[q] += weight * x * x;
    }
  }

  double evidence() {
    return Arrays.stream(totals).sum();
  }

  /** Returns how many independent draws the lattice is worth at the least. */
  double worth() {
    return enumerated ? Double.POSITIVE_INFINITY : evidence() * evidence() / squaredWeights;
  }

  /** Returns so many samples, or more where hard evidence would leave fewer than 20 of them. */
  int enough(int samples) {
    return enumerated ? Math.max(samples, (int) Math.min(1e6, 20 / chanceOfFitting)) : samples;
  }

  Answer logEvidence() {
    double[] deviations = Arrays.stream(totals).map(total -> total - evidence() / SHIFTS).toArray();
    return new Answer(Math.log(evidence()), error(deviations, 1), 1);
  }

  Answer answer(int q) {
    double mean = Arrays.stream(sums[q]).sum() / evidence();
    double[] deviations = new double[SHIFTS];
    Arrays.setAll(deviations, shift -> sums[q][shift] - mean * totals[shift]);
    double sd = Math.sqrt(Math.max(0, squares[q] / evidence() - mean * mean));
    return new Answer(origins[q] + mean, error(deviations, Math.max(1, sd)), sd);
  }

  /** An event that no point met may still have about one point's share, which the spread misses. */
  private double error(double[] deviations, double scale) {
    double variance = Arrays.stream(deviations).map(d -> d * d).sum() * SHIFTS / (SHIFTS - 1);
    return enumerated ? 0 : Math.hypot(Math.sqrt(variance) / evidence(), scale / worth());
  }
}
