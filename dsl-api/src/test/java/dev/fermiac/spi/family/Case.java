package dev.fermiac.spi.family;

import static dev.fermiac.spi.family.Checks.law;
import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;

/** A distribution, or a law, and its functions as computed some other way. */
record Case(
    Law subject,
    DoubleUnaryOperator logDensity,
    DoubleUnaryOperator cdf,
    DoubleUnaryOperator survival) {
  static Case of(Object actual, ContinuousDistribution oracle) {
    return new Case(
        law(actual),
        oracle::logDensity,
        oracle::cumulativeProbability,
        oracle::survivalProbability);
  }

  static Case of(Object actual, DiscreteDistribution oracle) {
    return new Case(
        law(actual),
        x -> oracle.logProbability((int) x),
        x -> x < Integer.MIN_VALUE ? 0 : oracle.cumulativeProbability((int) x),
        x -> oracle.survivalProbability((int) x));
  }

  static Case table(Object actual, double... terms) {
    return new Case(
        law(actual),
        x -> Math.log(terms[(int) x]),
        x -> Math.min(1, Arrays.stream(terms, 0, (int) x + 1).sum()),
        x -> Arrays.stream(terms, (int) x + 1, terms.length).sum());
  }

  /** Finds the tails from the density, each from the smaller of the two. */
  static Case ofDensity(Object actual, DoubleUnaryOperator logDensity) {
    Law law = law(actual);
    DoubleUnaryOperator below = x -> Math.exp(Quadrature.logTail(law, logDensity, x, false));
    DoubleUnaryOperator above = x -> Math.exp(Quadrature.logTail(law, logDensity, x, true));
    return new Case(law, logDensity, x -> smaller(below, above, x), x -> smaller(above, below, x));
  }

  private static double smaller(DoubleUnaryOperator tail, DoubleUnaryOperator other, double x) {
    double p = tail.applyAsDouble(x);
    return p < 0.5 ? p : 1 - other.applyAsDouble(x);
  }

  /** The number of cut points below a latent value. */
  static Case cumulative(Object actual, ContinuousDistribution latent, double... cuts) {
    double[] terms = new double[cuts.length + 1];
    Arrays.setAll(
        terms,
        k ->
            k == 0
                ? latent.cumulativeProbability(cuts[0])
                : k == cuts.length
                    ? latent.survivalProbability(cuts[k - 1])
                    : latent.probability(cuts[k - 1], cuts[k]));
    return table(actual, terms);
  }

  /** Returns P(lo &lt; X &le; hi). */
  private double between(double lo, double hi) {
    return cdf.applyAsDouble(lo) < 0.5
        ? cdf.applyAsDouble(hi) - cdf.applyAsDouble(lo)
        : survival.applyAsDouble(lo) - survival.applyAsDouble(hi);
  }

  private double justBelow(double x) {
    return subject.family().discrete() ? x - 1 : x;
  }

  Case truncated(Object actual, double lo, double hi) {
    double mass = between(justBelow(lo), hi);
    return new Case(
        law(actual),
        x -> x < lo || x > hi ? NEGATIVE_INFINITY : logDensity.applyAsDouble(x) - Math.log(mass),
        x -> x < lo ? 0 : between(justBelow(lo), Math.min(x, hi)) / mass,
        x -> x < lo ? 1 : between(Math.min(x, hi), hi) / mass);
  }

  Case censored(Object actual, double lo, double hi) {
    return new Case(
        law(actual),
        x ->
            x == lo
                ? Math.log(cdf.applyAsDouble(x))
                : x == hi
                    ? Math.log(survival.applyAsDouble(justBelow(x)))
                    : logDensity.applyAsDouble(x),
        x -> x < lo ? 0 : x >= hi ? 1 : cdf.applyAsDouble(x),
        x -> x < lo ? 1 : x >= hi ? 0 : survival.applyAsDouble(x));
  }

  /** This with the given weight, and another with the rest. */
  Case mixed(Object actual, double weight, Case other) {
    return new Case(
        law(actual),
        x ->
            Math.log(
                weight * Math.exp(logDensity.applyAsDouble(x))
                    + (1 - weight) * Math.exp(other.logDensity.applyAsDouble(x))),
        x -> weight * cdf.applyAsDouble(x) + (1 - weight) * other.cdf.applyAsDouble(x),
        x -> weight * survival.applyAsDouble(x) + (1 - weight) * other.survival.applyAsDouble(x));
  }

  @Override
  public String toString() {
    return subject.toString();
  }
}
