package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/**
 * A cumulative link model (McCullagh, 1980): the number of cut points that lie below a score plus
 * some standard noise.
 */
abstract class OrdinalFamily extends ListedFamily {
  private final SymmetricFamily noise;

  OrdinalFamily(String name, SymmetricFamily noise) {
    super(
        name, 1, new Parameter("score", Range.FINITE), Parameter.vector("cut point", Range.FINITE));
    this.noise = noise;
  }

  /** Returns the log of the noise's mass between two points, which are this far apart. */
  abstract Symbol logBetween(Symbol lo, Symbol hi, Symbol width);

  @Override
  final void checkTogether(Law d) {
    for (int k = 2; k < d.count(); k++) {
      if (d.entry(k) < d.entry(k - 1)) {
        throw new IllegalArgumentException(
            name()
                + " cut points must increase, but "
                + Range.show(d.entry(k))
                + " follows "
                + Range.show(d.entry(k - 1))
                + ". If they are a variable, mark it @Ordered");
      }
    }
  }

  @Override
  final Symbol formula(Symbol x, Symbol[] p) {
    for (int k = 2; k < p.length && x.recorder() == null; k++) {
      p[k].minus(p[k - 1]).require(0, Double.POSITIVE_INFINITY);
    }
    int value = (int) x.value();
    if (p.length == 1) {
      return x.constant(0);
    }
    if (value == 0 || value == p.length - 1) {
      return tailFormula(x.constant(Math.max(0, value - 1)), p, value > 0);
    }
    return logBetween(p[value].minus(p[0]), p[value + 1].minus(p[0]), p[value + 1].minus(p[value]));
  }

  @Override
  final Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    Symbol cut = p[(int) x.value() + 1];
    return noise.unitLogCdf(upperTail ? p[0].minus(cut) : cut.minus(p[0]));
  }

  @Override
  final Symbol tailFormula(Law d, Symbol x, boolean upperTail) {
    return tailFormula(x, d.symbols(x), upperTail);
  }

  @Override
  final double draw(Law d, Rng rng) {
    double latent = d.a + noise.unitDraw(rng);
    int value = 0;
    while (value + 1 < d.count() && d.entry(value + 1) < latent) {
      value++;
    }
    return value;
  }
}
