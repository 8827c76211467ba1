package dev.fermiac.internal.density;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.transform.Transform;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Maps some continuous variables to an unconstrained vector, within bounds that no parent changes.
 * Unlike {@link ConditionalCoordinates} it can read any draw by itself, but it may reach impossible
 * states and miss possible ones.
 */
public final class FixedCoordinates {
  /**
   * A variable's slots, its first coordinate, and the bounds that hold whatever its parents are.
   */
  private record Part(
      int slot, int size, int first, Transform transform, double lower, double upper) {}

  private final Part[] parts;
  private final int[] slots;
  private final BitSet bounded = new BitSet();

  /** Takes the variables, which exist in the pilot's state. */
  public FixedCoordinates(State pilot, int[] variables) {
    Terms terms = pilot.terms;
    parts = new Part[variables.length];
    IntList all = new IntList();
    for (int k = 0; k < parts.length; k++) {
      Law law = pilot.distribution(variables[k]);
      boolean fixed = terms.node(variables[k]).parents().noneMatch(terms.program::random);
      parts[k] =
          new Part(
              terms.slot(variables[k]),
              terms.size(variables[k]),
              all.size(),
              law.family().transform(),
              fixed || law.lower() == 0 ? law.lower() : Double.NEGATIVE_INFINITY,
              fixed || law.upper() == 1 ? law.upper() : Double.POSITIVE_INFINITY);
      IntStream.range(parts[k].slot, parts[k].slot + parts[k].transform.dimension(parts[k].size))
          .forEach(all::add);
      bounded.set(
          parts[k].first,
          all.size(),
          Double.isFinite(parts[k].lower) || Double.isFinite(parts[k].upper));
    }
    slots = all.toArray();
  }

  public int dimension() {
    return slots.length;
  }

  /** Returns whether a coordinate is a log or a logit, and not the value itself. */
  public boolean bounded(int coordinate) {
    return bounded.get(coordinate);
  }

  public int slot(int coordinate) {
    return slots[coordinate];
  }

  /**
   * Writes the coordinates of some values, by slot. Returns false if the map does not reach them.
   */
  public boolean read(double[] values, double[] position) {
    boolean inside = true;
    for (Part part : parts) {
      inside &=
          part.transform.unconstrain(
              values, part.slot, part.size, position, part.first, part.lower, part.upper);
    }
    return inside;
  }

  /**
   * Sets the variables. Returns the log Jacobian, or negative infinity if one rounds to a bound.
   */
  public double place(State state, double[] position) {
    boolean inside = true;
    for (Part part : parts) {
      inside &=
          part.transform.constrain(
              position, part.first, state.values, part.slot, part.size, part.lower, part.upper);
      state.changed(part.slot, part.size);
    }
    return inside ? logJacobian(position) : Double.NEGATIVE_INFINITY;
  }

  public double logJacobian(double[] position) {
    double sum = 0;
    for (Part part : parts) {
      sum += part.transform.logJacobian(position, part.first, part.size, part.lower, part.upper);
    }
    return sum;
  }
}
