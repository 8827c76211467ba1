package dev.fermiac.internal.method.mcmc.modes;

import dev.fermiac.internal.density.FixedCoordinates;
import dev.fermiac.internal.method.mcmc.update.Walker;
import java.util.stream.IntStream;

/** The location, spread and height of one mode, from some sweeps within its basin of attraction. */
public final class Basin {
  /**
   * A discrete variable belongs to the region if it leads the others by this share of the sweeps.
   */
  private static final double STEADY = 0.7;

  private static final double APART = 16;

  final double[] means;
  final int[] slots;
  final double[] states;
  private final double[] squares;
  private final int[] leads;
  private final FixedCoordinates coordinates;
  private final double[] position;
  private double logDensities;
  private int count;

  /** A state in it, by slot. */
  private double[] example = {};

  /** Takes the continuous variables, and the slots of the discrete ones. */
  Basin(FixedCoordinates coordinates, int[] slots) {
    this.coordinates = coordinates;
    this.slots = slots;
    means = new double[coordinates.dimension()];
    squares = new double[means.length];
    position = new double[means.length];
    states = new double[slots.length];
    leads = new int[slots.length];
  }

  /** Adds a walker's state. */
  void add(Walker walker) {
    double[] values = walker.state.values;
    example = count == 0 ? values.clone() : example;
    coordinates.read(values, position);
    logDensities += walker.wholeLogDensity() + coordinates.logJacobian(position);
    count++;
    for (int i = 0; i < means.length; i++) {
      double step = position[i] - means[i];
      means[i] += step / count;
      squares[i] += step * (position[i] - means[i]);
    }
    // Boyer and Moore's vote, which finds a majority's value in one pass.
    for (int k = 0; k < slots.length; k++) {
      states[k] = leads[k] == 0 ? values[slots[k]] : states[k];
      leads[k] += states[k] == values[slots[k]] ? 1 : -1;
    }
  }

  public double[] example() {
    return example;
  }

  double sd(int coordinate) {
    return Math.max(
        Math.sqrt(squares[coordinate] / count), 1e-150 + 1e-14 * Math.abs(means[coordinate]));
  }

  double meanLogDensity() {
    return logDensities / count;
  }

  /** Returns a rough log of its mass, up to a constant that all basins share. */
  double logMass() {
    return meanLogDensity()
        + IntStream.range(0, means.length).mapToDouble(i -> Math.log(sd(i))).sum();
  }

  /** Returns by how much two such figures can differ by chance. */
  double noise() {
    return 2 * Math.sqrt(means.length + slots.length);
  }

  boolean apartFrom(Basin other) {
    double distance = 0;
    for (int i = 0; i < means.length; i++) {
      double z = (means[i] - other.means[i]) / Math.hypot(sd(i), other.sd(i));
      distance += Math.max(0, 2 * z * z - 2);
    }
    for (int k = 0; k < slots.length; k++) {
      distance +=
          states[k] != other.states[k]
                  && leads[k] > STEADY * count
                  && other.leads[k] > STEADY * other.count
              ? APART
              : 0;
    }
    return distance >= APART;
  }

  /** Takes in another view of the same region. */
  void absorb(Basin other) {
    int total = count + other.count;
    for (int i = 0; i < means.length; i++) {
      double step = other.means[i] - means[i];
      squares[i] += other.squares[i] + step * step * count * other.count / total;
      means[i] += step * other.count / total;
    }
    for (int k = 0; k < slots.length; k++) {
      int lead = leads[k] + (states[k] == other.states[k] ? other.leads[k] : -other.leads[k]);
      states[k] = lead < 0 ? other.states[k] : states[k];
      leads[k] = Math.abs(lead);
    }
    logDensities += other.logDensities;
    count = total;
  }
}
