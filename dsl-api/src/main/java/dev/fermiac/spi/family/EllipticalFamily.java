package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** A family of vectors that has a mean, and a positive definite matrix as its last parameter. */
abstract class EllipticalFamily extends VectorFamily {
  private final int mean;

  /** Takes the position of the mean among the parameters. */
  EllipticalFamily(String name, int mean, Parameter... parameters) {
    super(name, false, parameters);
    this.mean = mean;
  }

  @Override
  final int dimension(Law d) {
    return d.length(mean);
  }

  @Override
  void prepare(Law d) {
    int size = dimension(d);
    int last = parameterCount() - 1;
    Range.POSITIVE.require(name(), "length", size);
    for (int position = 0; position <= last; position++) {
      int rank = parameter(position).rank();
      if (rank > 0 && d.length(position) != (rank == 1 ? size : size * size)) {
        throw new IllegalArgumentException(
            name()
                + " has a mean of length "
                + size
                + ", so its "
                + parameter(position).name()
                + (rank == 1 ? "s must be " + size + " too" : " must be " + size + " by " + size));
      }
      for (int k = d.start(position); position < last && k < d.start(position + 1); k++) {
        check(position, d.entry(k));
      }
    }
    factor(d, size);
  }

  /** Returns x less the mean. */
  final Symbol[] residuals(Law d, Symbol[] x) {
    Symbol[] residuals = x[0].array(x.length);
    for (int i = 0; i < x.length; i++) {
      residuals[i] = x[i].minus(d.symbol(x[0], d.start(mean) + i));
    }
    return residuals;
  }
}
