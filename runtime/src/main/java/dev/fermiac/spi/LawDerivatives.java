package dev.fermiac.spi;

import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.MultivariateNormalFamily;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a distribution's functions and records their derivatives. Each leaves its tape index as
 * the tape's result. A cdf's derivatives in its parameters have no closed form in general, so they,
 * and those of a truncation's mass, are central differences.
 */
public final class LawDerivatives {
  private static final double STEP = 1e-6;

  private final Tape tape;
  private final double[] derivatives = new double[4];
  private final double[] moved = new double[3];
  private final Law scratch = new Law();
  private final Arena arena = new Arena();

  private final @Nullable LawFormulas formulas;

  LawDerivatives(Tape tape, @Nullable Tracer tracer) {
    this.tape = tape;
    formulas = tracer == null ? null : new LawFormulas(tracer);
  }

  public double logDensity(Law law, LawTapeIndices tapeIndex, double x, int xIndex) {
    double logDensity = law.logDensity(x);
    if (formulas != null) {
      return tape.returning(logDensity, formulas.logDensity(law, tapeIndex, x, xIndex));
    }
    if (logDensity == Double.NEGATIVE_INFINITY) {
      return tape.returning(logDensity, 0);
    }
    if (law.family() == CategoricalFamily.INSTANCE) {
      tape.add(Tape.at(tapeIndex.vector, (int) x), 1 / law.entry((int) x));
      return tape.returning(logDensity, tape.close());
    }
    law.derivatives(x, derivatives);
    tape.add(xIndex, derivatives[0]);
    if (law.plain()) {
      tape.add(tapeIndex.parameters[0], derivatives[1]);
      tape.add(tapeIndex.parameters[1], derivatives[2]);
      tape.add(tapeIndex.parameters[2], derivatives[3]);
    } else {
      addDifferences(law, tapeIndex, x, false, 1);
      addEnds(law, tapeIndex, 1, -1);
    }
    return tape.returning(logDensity, tape.close());
  }

  public double logDensity(
      Law law, LawTapeIndices tapeIndex, double[] x, double @Nullable [] xIndex) {
    double logDensity = law.logDensity(x);
    if (formulas != null) {
      return tape.returning(logDensity, formulas.logDensity(law, tapeIndex, x, xIndex));
    }
    int n = logDensity == Double.NEGATIVE_INFINITY ? 0 : x.length;
    arena.release(0);
    double[] byValue = arena.doubles(n);
    double[] byVector = arena.doubles(n);
    boolean withMatrix =
        tapeIndex.matrix != null && law.family() == MultivariateNormalFamily.INSTANCE;
    double[][] byMatrix = arena.matrix(withMatrix ? n : 0, n);
    if (n > 0) {
      law.derivatives(x, byValue, byVector, byMatrix);
    }
    for (int i = 0; i < n; i++) {
      tape.add(Tape.at(xIndex, i), byValue[i]);
      tape.add(Tape.at(tapeIndex.vector, i), byVector[i]);
      for (int j = 0; j < byMatrix.length; j++) {
        tape.add(Tape.at(Tape.row(tapeIndex.matrix, i), j), byMatrix[i][j]);
      }
    }
    return tape.returning(logDensity, tape.close());
  }

  public double cdf(Law law, LawTapeIndices tapeIndex, double x, int xIndex) {
    double p = law.cdf(x);
    if (formulas != null) {
      return tape.returning(p, formulas.cumulative(law, tapeIndex, x, xIndex, false));
    }
    tape.add(xIndex, Math.exp(law.logDensity(x) - law.logMass()));
    addCdfDerivatives(law, tapeIndex, x, p, 1);
    return tape.returning(p, tape.close());
  }

  public double quantile(Law law, LawTapeIndices tapeIndex, double p, int pIndex) {
    double x = law.quantile(p);
    if (formulas != null) {
      return tape.returning(x, formulas.cumulative(law, tapeIndex, p, pIndex, true));
    }
    double stretch = Math.exp(law.logMass() - law.logDensity(x));
    tape.add(pIndex, stretch);
    addCdfDerivatives(law, tapeIndex, x, p, -stretch);
    return tape.returning(x, tape.close());
  }

  private void addCdfDerivatives(
      Law law, LawTapeIndices tapeIndex, double x, double p, double factor) {
    for (int k = 0;
        law.family() == CategoricalFamily.INSTANCE && k <= Math.min(x, law.dimension() - 1);
        k++) {
      tape.add(Tape.at(tapeIndex.vector, k), factor);
    }
    addDifferences(law, tapeIndex, x, true, factor);
    if (!law.plain() && p > 0 && p < 1) {
      addEnds(law, tapeIndex, factor * (p - 1), -factor * p);
    }
  }

  private static double density(Law law, double end, int tapeIndex) {
    return tapeIndex == 0 ? 0 : Math.exp(law.logDensity(end));
  }

  /** Adds these multiples of the density at each end of a truncation. */
  private void addEnds(Law law, LawTapeIndices tapeIndex, double atLower, double atUpper) {
    tape.add(tapeIndex.lower(), atLower * density(law, law.lower(), tapeIndex.lower()));
    tape.add(tapeIndex.upper(), atUpper * density(law, law.upper(), tapeIndex.upper()));
  }

  private void addDifferences(
      Law law, LawTapeIndices tapeIndex, double x, boolean cumulative, double factor) {
    Family family = law.family();
    // A truncated interval depends on its parameters only through its ends.
    int count = family.isInterval() && !law.plain() ? 0 : family.parameterCount();
    for (int k = 0; k < count; k++) {
      if (tapeIndex.parameters[k] != 0) {
        double value = Math.abs(law.parameter(k));
        boolean location = family.parameter(k).range().least() < 0;
        double step =
            STEP
                * (location
                    ? Math.max(value, count > 1 ? Math.abs(law.parameter(count - 1)) : 1)
                    : value);
        tape.add(
            tapeIndex.parameters[k],
            factor
                * (shifted(law, k, step, x, cumulative) - shifted(law, k, -step, x, cumulative))
                / (2 * step));
      }
    }
  }

  private double shifted(Law law, int position, double step, double x, boolean cumulative) {
    for (int k = 0; k < moved.length; k++) {
      moved[k] = law.parameter(k) + (k == position ? step : 0);
    }
    scratch.set(law.family(), moved[0], moved[1], moved[2]);
    if (!law.plain()) {
      scratch.truncate(law.lower(), law.upper());
    }
    return cumulative ? scratch.cdf(x) : scratch.logDensity(x);
  }
}
