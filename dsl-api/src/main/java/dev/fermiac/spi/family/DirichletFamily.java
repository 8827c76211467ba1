package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Symbol;
import dev.fermiac.spi.transform.SimplexTransform;
import dev.fermiac.spi.transform.Transform;

/** Dirichlet(concentrations). */
public final class DirichletFamily extends VectorFamily {
  public static final DirichletFamily INSTANCE = new DirichletFamily();

  private DirichletFamily() {
    super("Dirichlet", false, Parameter.vector("concentration", Range.POSITIVE));
  }

  @Override
  int dimension(Law d) {
    return d.count();
  }

  @Override
  double lower(Law d) {
    return 0;
  }

  @Override
  double upper(Law d) {
    return 1;
  }

  @Override
  double logDensity(Law d, double[] x) {
    double sum = 0;
    double total = 0;
    double logDensity = 0;
    for (int i = 0; i < x.length; i++) {
      if (x[i] < 0) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += x[i];
      total += d.entry(i);
      logDensity +=
          Special.logPower(Math.log(x[i]), d.entry(i) - 1) - Functions.logGamma(d.entry(i));
    }
    return Math.abs(sum - 1) > CategoricalFamily.TOLERANCE
        ? Double.NEGATIVE_INFINITY
        : logDensity + Functions.logGamma(total);
  }

  /** Normalizes gamma draws, as logs so that small concentrations do not underflow. */
  @Override
  void draw(Law d, Rng rng, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] =
          d.entry(i) < 1
              ? Variates.logOfGamma(rng, d.entry(i))
              : Math.log(Variates.gamma(rng, d.entry(i)));
    }
    double logTotal = Functions.logSumExp(out);
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(Double.MIN_NORMAL, Math.exp(out[i] - logTotal));
    }
  }

  @Override
  Symbol formula(Symbol[] x, Symbol[] vector) {
    CategoricalFamily.requireShares(x);
    Symbol total = Symbol.sum(vector).logGamma();
    for (int i = 0; i < x.length; i++) {
      total =
          total.plus(vector[i].plus(-1).timesLog(x[i].log())).minus(vector[i].logGammaOfShape());
    }
    return total;
  }

  @Override
  public Transform transform() {
    return SimplexTransform.INSTANCE;
  }

  @Override
  public boolean conjugate(Law d, Link link) {
    return link == Link.PROBABILITIES;
  }

  @Override
  public void update(Law d, double[] sums, Law posterior) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += d.entry(k);
    }
    posterior.begin(this).with(sums).end();
  }
}
