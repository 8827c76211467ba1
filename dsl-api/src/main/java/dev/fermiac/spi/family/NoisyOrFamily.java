package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/**
 * Pearl's noisy-OR: false only if the leak and each cause that is present all fail, independently.
 */
public final class NoisyOrFamily extends BinaryFamily {
  public static final NoisyOrFamily INSTANCE = new NoisyOrFamily();

  private NoisyOrFamily() {
    super(
        new Parameter("leak", Range.PROBABILITY),
        Parameter.vector("causes", Range.PROBABILITY),
        Parameter.vector("strength", Range.PROBABILITY));
  }

  @Override
  void checkTogether(Law d) {
    if (d.length(1) != d.length(2)) {
      throw new IllegalArgumentException(
          "A noisy-OR needs one strength for each cause, but has "
              + d.length(1)
              + " causes and "
              + d.length(2)
              + " strengths");
    }
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    int causes = p.length / 2;
    Symbol logFalse = p[0].negate().log1p();
    for (int k = 1; k <= causes; k++) {
      logFalse = p[k].value() == 0 ? logFalse : logFalse.plus(p[causes + k].negate().log1p());
    }
    return x.value() == 0 ? logFalse : logFalse.log1mExp();
  }
}
