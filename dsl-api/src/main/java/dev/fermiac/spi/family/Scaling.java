package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/**
 * How a parameter turns a value into its family's standard form. A rate is never converted to a
 * scale, or back, because the reciprocal could overflow.
 */
enum Scaling {
  /** The standard value is x * rate. */
  RATE,
  /** The standard value is x / scale. */
  SCALE,
  /** The standard value is scale / x. */
  INVERSE;

  double toUnit(double x, double parameter) {
    return this == RATE ? x * parameter : this == SCALE ? x / parameter : parameter / x;
  }

  Symbol toUnit(Symbol x, Symbol parameter) {
    return this == RATE
        ? x.times(parameter)
        : this == SCALE ? x.over(parameter) : parameter.over(x);
  }

  double fromUnit(double unit, double parameter) {
    return this == RATE ? unit / parameter : this == SCALE ? unit * parameter : parameter / unit;
  }

  /** Returns the power of x in the standard value. */
  double valuePower() {
    return this == INVERSE ? -1 : 1;
  }

  /** Returns the power of the parameter in the standard value. */
  double parameterPower() {
    return this == SCALE ? -1 : 1;
  }

  /** Only a rate has a conjugate role. */
  Parameter parameter(String name) {
    Parameter parameter = new Parameter(name, Range.POSITIVE);
    return this == RATE ? parameter.as(Link.RATE) : parameter;
  }
}
