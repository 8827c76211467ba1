package dev.fermiac.internal.eval.state;

import dev.fermiac.spi.family.Law;
import java.util.Arrays;

/**
 * The inverse temperatures of one state, whose target is (baseline × exp(beta × energy)) to the
 * power gamma. Beta leads from the prior to the posterior, and gamma from there to its maximum.
 */
public final class Temperature {
  public double beta = 1;

  /** Only updates that work from densities alone heed this. */
  public double gamma = 1;

  public final Baseline baseline;
  private final State state;
  private final double[] means = new double[Baseline.LONGEST_RUN];
  private final double[] sds = new double[Baseline.LONGEST_RUN];

  Temperature(Baseline baseline, State state) {
    this.baseline = baseline;
    this.state = state;
  }

  /** Returns the power to which a term is raised. */
  public double power(int term) {
    return baseline.constrains[term] ? beta * gamma : gamma;
  }

  /** Writes the power of each of a run of terms so many times. */
  public void powers(int first, int count, int times, double[] out, int at) {
    boolean[] constrains = baseline.constrains;
    for (int from = 0, to = 0; from < count; from = to) {
      while (to < count && constrains[first + to] == constrains[first + from]) {
        to++;
      }
      Arrays.fill(out, at + from * times, at + to * times, power(first + from));
    }
  }

  /** Tempers the log density of a term. */
  double temper(int term, double logDensity) {
    if (logDensity == Double.NEGATIVE_INFINITY) {
      return logDensity;
    }
    return power(term)
        * (baseline.unnormalized[term] && beta < 1
            ? logDensity - (1 - beta) * excess(term)
            : logDensity);
  }

  /** Returns what tempering takes off the log density of a prior at x. */
  public double discount(int slot, Law prior, double x) {
    return beta == 1 ? 0 : (1 - beta) * baseline.excess(slot, prior, x);
  }

  private double excess(int term) {
    int slot = state.terms.slot(term);
    return state.exists(term)
        ? baseline.excess(slot, state.distribution(term), state.values[slot])
        : 0;
  }

  /**
   * Returns the log of the posterior's density over the baseline's. The derived values must be up
   * to date.
   */
  public double energy() {
    double sum = baseline.logConstant;
    int[] terms = baseline.differing;
    for (int k = 0, count; k < terms.length && sum > Double.NEGATIVE_INFINITY; k += count) {
      count = baseline.runs[k];
      double run = count > 1 ? ofNormals(terms[k], count) : Double.NaN;
      if (Double.isFinite(run)) {
        sum += run;
      } else {
        for (int i = k; i < k + count && sum > Double.NEGATIVE_INFINITY; i++) {
          sum += baseline.unnormalized[terms[i]] ? excess(terms[i]) : state.logDensity(terms[i]);
        }
      }
    }
    return sum;
  }

  /**
   * Sums a run of normal observations in one loop. The result is not finite if anything is amiss.
   */
  private double ofNormals(int first, int count) {
    try {
      state.rows(first, count, means, sds, 0);
    } catch (RuntimeException e) {
      return Double.NaN;
    }
    int slot = state.terms.slot(first);
    double sum = 0;
    double sd = Double.NaN;
    double scale = 0;
    double logSd = 0;
    for (int i = 0; i < count; i++) {
      if (sds[i] != sd) {
        sd = sds[i];
        scale = 1 / sd;
        logSd = Math.log(sd);
      }
      double z = (state.values[slot + i] - means[i]) * scale;
      sum -= z * z / 2 + logSd;
    }
    return sum - count * Baseline.LOG_ROOT_TWO_PI;
  }
}
