package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Partials;
import dev.fermiac.spi.formula.Symbol;

/** Beta(alpha, beta). */
public final class BetaFamily extends Family {
  public static final BetaFamily INSTANCE = new BetaFamily();

  private BetaFamily() {
    super(
        "Beta",
        false,
        new Parameter("alpha", Range.POSITIVE),
        new Parameter("beta", Range.POSITIVE));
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
    return d.a + d.b < Special.LARGE
        ? Functions.logGamma(d.a + d.b) - Functions.logGamma(d.a) - Functions.logGamma(d.b)
        : Math.log(d.a) + Math.log(d.b) - Special.logSum(d.a, d.b);
  }

  @Override
  double logKernel(Law d, double x) {
    double logX = Math.log(x);
    double logY = Special.log1p(-x);
    if (d.a + d.b < Special.LARGE) {
      return Special.logPower(logX, d.a - 1) + Special.logPower(logY, d.b - 1);
    }
    if (x == 0 || x == 1) {
      // The density here is finite only for a shape of 1, where the normalizer lacks alpha + beta.
      return Special.logPower(Double.NEGATIVE_INFINITY, (x == 0 ? d.a : d.b) - 1)
          + Special.logSum(d.a, d.b);
    }
    return Special.finite(Special.logSplit(d.a, d.b, x, 1 - x, logX, logY)) - logX - logY;
  }

  @Override
  double cdf(Law d, double x) {
    return Special.betaTail(x, 1 - x, d.a, d.b);
  }

  @Override
  double survival(Law d, double x) {
    return Special.betaTail(1 - x, x, d.b, d.a);
  }

  @Override
  double draw(Law d, Rng rng) {
    return interior(Variates.beta(rng, d.a, d.b));
  }

  @Override
  void derivatives(Law d, double x, double[] g) {
    double both = Partials.digamma(d.a + d.b);
    g[0] = (d.a - 1) / x - (d.b - 1) / (1 - x);
    g[1] = Math.log(x) - Partials.digamma(d.a) + both;
    g[2] = Math.log1p(-x) - Partials.digamma(d.b) + both;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol logBeta =
        p[0].logGammaOfShape().plus(p[1].logGammaOfShape()).minus(p[0].plus(p[1]).logGamma());
    return p[0].plus(-1)
        .timesLog(x.log())
        .plus(p[1].plus(-1).timesLog(x.complement().log()))
        .minus(logBeta);
  }
}
