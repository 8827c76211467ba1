package dev.fermiac.internal.eval.block;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.spi.family.Batch;
import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One distribution for each particle of a block: either one family with columns of parameters,
 * which is fast, or a law for each particle, which can be anything.
 */
public final class Cpds implements Batch {
  private static final int MOST_PARAMETERS = Law.MOST_SET;

  private final Block block;
  private final BlockRng random;
  private final double[][] parameters;
  private final double[][] buffers;

  /** Columns of one value each, which often serve again. */
  private final double[][] constants;

  private final boolean[] shared = new boolean[MOST_PARAMETERS];
  private final double[][] scratch;
  private final Law[] laws;
  private final Law common = new Law();
  private @Nullable Family family;

  /** The columns of the model's latest exp, if they are two. */
  private double[] exponents = {};

  private double[] exponentials = exponents;

  /** Whether those exponentials are all positive and finite. */
  private boolean positive;

  /** Whether the family was chosen by the data alone, and so is the same for any parents. */
  private boolean certain;

  Cpds(Block block, BlockRng random) {
    this.block = block;
    this.random = random;
    buffers = new double[MOST_PARAMETERS][block.capacity()];
    constants = new double[MOST_PARAMETERS][block.capacity()];
    parameters = buffers.clone();
    scratch = new double[3][block.capacity()];
    laws = new Law[block.capacity()];
    Arrays.setAll(laws, p -> new Law());
  }

  void setFamily(@Nullable Family family) {
    this.family = family;
  }

  /** Begins the evaluation of another element. */
  void clear() {
    family = null;
    exponentials = exponents = buffers[0];
    positive = false;
  }

  void setParameter(int position, double value) {
    if (Double.compare(constants[position][0], value) != 0) {
      Arrays.fill(constants[position], value);
    }
    parameters[position] = constants[position];
    shared[position] = true;
  }

  void setParameter(int position, double[] column) {
    parameters[position] = column;
    shared[position] = false;
  }

  Law ownLaw(int particle) {
    return laws[particle];
  }

  /** Checks the parameters, and moves laws into columns where they all have one family. */
  void finish() {
    Family all = family;
    certain = all != null;
    if (all == null) {
      gather();
      return;
    }
    for (int k = 0; k < all.parameterCount(); k++) {
      Range range = all.parameter(k).range();
      if (shared[k]) {
        all.check(k, parameters[k][0]);
      } else if (!(positive && parameters[k] == exponentials && range == Range.POSITIVE)
          && !Columns.current().within(parameters[k], range.least(), range.greatest(), count())) {
        for (int p = 0; p < count(); p++) {
          all.check(k, parameters[k][p]);
        }
      }
    }
  }

  private void gather() {
    Family first = laws[0].family();
    for (int p = 0; p < count(); p++) {
      if (laws[p].family() != first || !laws[p].plain()) {
        return;
      }
    }
    for (int k = 0; k < first.parameterCount(); k++) {
      for (int p = 0; p < count(); p++) {
        buffers[k][p] = laws[p].entry(k);
      }
      setParameter(k, buffers[k]);
    }
    family = first;
  }

  /** Returns a particle's law, which holds only until the next call. */
  public Law law(int p) {
    if (family == null) {
      return laws[p];
    }
    int count = family.parameterCount();
    return common.set(
        family,
        parameters[0][p],
        count > 1 ? parameters[1][p] : 0,
        count > 2 ? parameters[2][p] : 0);
  }

  /**
   * Draws a value for each particle. Returns true if some density was not normalized, in which case
   * the log of each integral has been written too. An improper one gives any value of its support.
   */
  boolean draw(double[] out, double[] logMasses) {
    if (family != null && family.drawColumn(this, out)) {

      return false;
    }
    boolean unnormalized = false;
    Rng rng = random.scalar();
    for (int p = 0; p < count(); p++) {
      Law law = law(p);
      logMasses[p] = law.logMass();
      unnormalized |= logMasses[p] != 0;
      out[p] = logMasses[p] < Double.POSITIVE_INFINITY ? law.draw(rng) : inside(law, rng.uniform());
    }
    return unnormalized;
  }

  /** Returns whether x lies outside the support whatever the parents are. */
  boolean alwaysExcludes(double x) {
    if (!certain) {
      return false;
    }
    boolean below = x < law(0).lower();
    boolean excluded = below || x > law(0).upper();
    for (int k = 0; k < requireNonNull(family).parameterCount(); k++) {
      excluded &= shared[k] || !family.boundFollows(k, !below);
    }
    return excluded;
  }

  private static double inside(Law improper, double step) {
    if (Double.isFinite(improper.lower())) {
      return improper.lower() + step;
    }
    return Double.isFinite(improper.upper()) ? improper.upper() - step : step;
  }

  /** Writes each particle's log density at its x, and throws if one is NaN or infinitely large. */
  public void logDensity(double[] x, double[] out) {
    if (family == null || !family.logDensityColumn(this, x, out)) {
      for (int p = 0; p < count(); p++) {
        out[p] = law(p).logDensity(x[p]);
      }
    }
    if (!Columns.current().within(out, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, count())) {
      for (int p = 0; p < count(); p++) {
        KernelChecks.logDensity(law(p), x[p]);
      }
      throw new IllegalArgumentException("the density of " + law(0) + " overflows");
    }
  }

  @Override
  public int count() {
    return block.count();
  }

  @Override
  public double[] parameter(int position) {
    return parameters[position];
  }

  @Override
  public boolean shared(int position) {
    return shared[position];
  }

  @Override
  public double[] scratch(int which) {
    return scratch[which];
  }

  @Override
  public void uniforms(double[] out) {
    random.uniforms(out, count());
  }

  @Override
  public void normals(double[] out) {
    random.normals(out, count());
  }

  @Override
  public void exp(double[] in, double[] out) {
    moderateExp(in, out);
  }

  /** Takes exponentials, and returns whether they are all sure to be positive and finite. */
  private boolean moderateExp(double[] in, double[] out) {
    if (Columns.current().within(in, Columns.LEAST_EXPONENT, Columns.GREATEST_EXPONENT, count())) {
      Columns.current().moderateExp(in, out, count());
      return true;
    }
    for (int p = 0; p < count(); p++) {
      out[p] = Math.exp(in[p]);
    }
    return false;
  }

  /** An exp in the model's own code, whose result may become a parameter. */
  void expOfModel(double[] in, double[] out) {
    positive = moderateExp(in, out);
    exponents = in;
    exponentials = out;
  }

  @Override
  public void logOfParameter(int position, double[] out) {
    if (parameters[position] == exponentials && exponents != exponentials) {
      System.arraycopy(exponents, 0, out, 0, count());
    } else {
      Batch.super.logOfParameter(position, out);
    }
  }

  @Override
  public void log(double[] in, double[] out) {
    Columns.current().log(in, out, count());
  }
}
