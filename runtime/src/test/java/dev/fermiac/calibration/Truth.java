package dev.fermiac.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** Exact answers, from the unnormalized masses of a grid. It uses nothing of the library. */
final class Truth {
  private final Map<String, Map<Double, Double>> masses = new HashMap<>();

  static double normal(double x, double mean, double sd) {
    double z = (x - mean) / sd;
    return Math.exp(-z * z / 2) / (sd * Math.sqrt(2 * Math.PI));
  }

  void add(String name, double value, double mass) {
    masses.computeIfAbsent(name, unused -> new HashMap<>()).merge(value, mass, Double::sum);
  }

  /** Returns the mass of the states in which a value exists. */
  double mass(String name) {
    return masses.get(name).values().stream().mapToDouble(mass -> mass).sum();
  }

  double expectation(String name, DoubleUnaryOperator function) {
    return masses.get(name).entrySet().stream()
            .mapToDouble(point -> function.applyAsDouble(point.getKey()) * point.getValue())
            .sum()
        / mass(name);
  }

  double mean(String name) {
    return expectation(name, x -> x);
  }

  double sd(String name) {
    double mean = mean(name);
    return Math.sqrt(expectation(name, x -> (x - mean) * (x - mean)));
  }

  /** Spreads each point's mass evenly over its cell of the grid. */
  double quantile(String name, double p) {
    double left = p * mass(name);
    double before = Double.NaN;
    for (var point : new TreeMap<>(masses.get(name)).entrySet()) {
      if (left < point.getValue()) {
        return point.getKey() + (left / point.getValue() - 0.5) * (point.getKey() - before);
      }
      left -= point.getValue();
      before = point.getKey();
    }
    throw new AssertionError(p);
  }
}
