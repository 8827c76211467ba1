package dev.fermiac.internal.density;

import dev.fermiac.dsl.Functions;
import dev.fermiac.internal.eval.state.Interval;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.family.DirichletFamily;
import dev.fermiac.spi.family.Law;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Maps some continuous variables to an unbounded vector, in a way that no parent changes. It need
 * not reach every possible state, and may reach impossible ones.
 */
public final class FixedCoordinates {
  /** A variable's slots and its first coordinate. A simplex has one coordinate fewer than slots. */
  private record Part(int slot, int size, int first, boolean simplex, double lower, double upper) {}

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
              law.family() == DirichletFamily.INSTANCE,
              fixed || law.lower() == 0 ? law.lower() : Double.NEGATIVE_INFINITY,
              fixed || law.upper() == 1 ? law.upper() : Double.POSITIVE_INFINITY);
      IntStream.range(parts[k].slot, parts[k].slot + parts[k].size - (parts[k].simplex ? 1 : 0))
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
   * Writes the coordinates of some values, by slot. Returns false if the chart does not reach them.
   */
  public boolean read(double[] values, double[] position) {
    boolean inside = true;
    for (Part part : parts) {
      for (int k = 0; k < part.size; k++) {
        double x = values[part.slot + k];
        inside &= x > part.lower && (x < part.upper || part.simplex);
        if (!part.simplex) {
          position[part.first + k] = Interval.toLine(x, part.lower, part.upper);
        } else if (k < part.size - 1) {
          position[part.first + k] = Math.log(x) - Math.log(values[part.slot + part.size - 1]);
        }
      }
    }
    return inside;
  }

  /**
   * Sets the variables. Returns the log Jacobian, or negative infinity if one rounds to a bound.
   */
  public double place(State state, double[] position) {
    boolean inside = true;
    for (Part part : parts) {
      double logTotal = logTotal(part, position);
      for (int k = 0; k < part.size; k++) {
        double x =
            part.simplex
                ? Math.exp((k < part.size - 1 ? position[part.first + k] : 0) - logTotal)
                : Interval.fromLine(position[part.first + k], part.lower, part.upper);
        inside &= x > part.lower && (x < part.upper || part.simplex);
        state.set(part.slot + k, x);
      }
    }
    return inside ? logJacobian(position) : Double.NEGATIVE_INFINITY;
  }

  public double logJacobian(double[] position) {
    double sum = 0;
    for (Part part : parts) {
      sum -= part.size * logTotal(part, position);
      double width = part.upper - part.lower;
      for (int k = 0; k < part.size - (part.simplex ? 1 : 0); k++) {
        double t = position[part.first + k];
        sum +=
            part.simplex
                ? t
                : Interval.logJacobian(t, part.lower, part.upper)
                    + (Double.isFinite(width) ? Math.log(width) : 0);
      }
    }
    return sum;
  }

  private static double logTotal(Part part, double[] position) {
    double logTotal = 0;
    for (int k = 0; part.simplex && k < part.size - 1; k++) {
      logTotal = Functions.logSumExp(logTotal, position[part.first + k]);
    }
    return logTotal;
  }
}
