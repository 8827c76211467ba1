package dev.fermiac.spi;

import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.VectorFamily;
import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Traces a distribution's functions. */
final class LawFormulas {
  private final Tracer tracer;

  /** One object for equal functions, so that their calls are batched. */
  private final Map<String, Cumulative> cumulatives = new HashMap<>();

  LawFormulas(Tracer tracer) {
    this.tracer = tracer;
  }

  private Symbol[] parameters(Law law, LawTapeIndices tapeIndex) {
    tapeIndex.requireSteadyTruncation();
    boolean list =
        law.family() == CategoricalFamily.INSTANCE || law.family() instanceof VectorFamily;
    Symbol[] parameters = new Symbol[list ? law.dimension() : law.family().parameterCount()];
    Arrays.setAll(
        parameters,
        k ->
            list
                ? tracer.symbol(law.entry(k), Tape.at(tapeIndex.vector, k))
                : tracer.symbol(law.parameter(k), tapeIndex.parameters[k]));
    return parameters;
  }

  int logDensity(Law law, LawTapeIndices tapeIndex, double x, int xIndex) {
    return law.formula(tracer.symbol(x, xIndex), parameters(law, tapeIndex)).tapeIndex();
  }

  int logDensity(Law law, LawTapeIndices tapeIndex, double[] x, double @Nullable [] xIndex) {
    Symbol[] symbols = new Symbol[x.length];
    Arrays.setAll(symbols, k -> tracer.symbol(x[k], Tape.at(xIndex, k)));
    return law.formula(symbols, parameters(law, tapeIndex)).tapeIndex();
  }

  /** A cdf or a quantile has a formula only if its distribution is constant, as in a probit. */
  int cumulative(Law law, LawTapeIndices tapeIndex, double x, int xIndex, boolean inverse) {
    if (!Arrays.stream(parameters(law, tapeIndex)).allMatch(Symbol::isConstant)) {
      throw new UnsupportedOperationException("a cdf's parameters");
    }
    Symbol argument = tracer.symbol(x, xIndex);
    if (argument.isConstant()) {
      return 0;
    }
    if (!law.family().hasDerivatives()) {
      throw new UnsupportedOperationException("a custom family");
    }
    Cumulative function =
        cumulatives.computeIfAbsent(
            law + " " + inverse, key -> new Cumulative(new Law().setTo(law), inverse));
    return argument.apply(function, function, function, argument.constant(0)).tapeIndex();
  }

  private record Cumulative(Law law, boolean inverse)
      implements DoubleBinaryOperator, Symbol.Partial {
    @Override
    public double applyAsDouble(double x, double unused) {
      return inverse
          ? (x >= 0 && x <= 1 ? law.quantile(x) : Double.NaN)
          : Double.isNaN(x) ? x : law.cdf(x);
    }

    @Override
    public double at(double x, double unused, double result) {
      double logDensity =
          Double.isNaN(result) ? result : law.logDensity(inverse ? result : x) - law.logMass();
      return Math.exp(inverse ? -logDensity : logDensity);
    }
  }
}
