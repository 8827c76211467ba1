package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** What the parameterizations of the beta distribution share. */
abstract class ProportionFamily extends Family {
  ProportionFamily(Parameter first, Parameter second) {
    super("Beta", false, first, second);
  }

  abstract double alpha(Law d);

  abstract double beta(Law d);

  @Override
  public final boolean conjugate(Law d, Link link) {
    return link == Link.PROBABILITY;
  }

  @Override
  public final void update(Law d, double a, double b, Law posterior) {
    posterior.set(BetaFamily.INSTANCE, alpha(d) + a, beta(d) + b);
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
  double interior(double x) {
    return Math.max(Double.MIN_NORMAL, Math.min(Math.nextDown(1.0), x));
  }

  @Override
  double logNormalizer(Law d) {
    return alpha(d) + beta(d) < Special.LARGE
        ? Functions.logGamma(alpha(d) + beta(d))
            - Functions.logGamma(alpha(d))
            - Functions.logGamma(beta(d))
        : Math.log(alpha(d)) + Math.log(beta(d)) - Special.logSum(alpha(d), beta(d));
  }

  @Override
  double logKernel(Law d, double x) {
    double logX = Math.log(x);
    double logY = Primitives.log1p(-x);
    if (alpha(d) + beta(d) < Special.LARGE) {
      return Special.logPower(logX, alpha(d) - 1) + Special.logPower(logY, beta(d) - 1);
    }
    if (x == 0 || x == 1) {
      // The density here is finite only for a shape of 1, where the normalizer lacks alpha + beta.
      return Special.logPower(Double.NEGATIVE_INFINITY, (x == 0 ? alpha(d) : beta(d)) - 1)
          + Special.logSum(alpha(d), beta(d));
    }
    return Special.finite(Special.logSplit(alpha(d), beta(d), x, 1 - x, logX, logY)) - logX - logY;
  }

  @Override
  double cdf(Law d, double x) {
    return Special.betaTail(x, 1 - x, alpha(d), beta(d));
  }

  @Override
  double survival(Law d, double x) {
    return Special.betaTail(1 - x, x, beta(d), alpha(d));
  }

  /** Doubles lie too far apart near 1 for the density to be integrated there. */
  @Override
  double logTail(Law d, double x, boolean upperTail) {
    return upperTail
            && (1 - x) * (alpha(d) + beta(d)) < 1e-2 * beta(d)
            && beta(d) >= 1
            && IncompleteFunctions.serves(beta(d))
        ? IncompleteFunctions.logNearerTail(1 - x, x, beta(d), alpha(d))
        : Tails.fromProbabilities(d, x, upperTail);
  }

  @Override
  double draw(Law d, Rng rng) {
    return interior(Variates.beta(rng, alpha(d), beta(d)));
  }

  static Symbol formula(Symbol x, Symbol alpha, Symbol beta) {
    Symbol logBeta =
        alpha.logGammaOfShape().plus(beta.logGammaOfShape()).minus(alpha.plus(beta).logGamma());
    return alpha
        .plus(-1)
        .timesLog(x.log())
        .plus(beta.plus(-1).timesLog(x.negate().log1p()))
        .minus(logBeta);
  }
}
