package dev.fermiac.processor.idiom;

import static dev.fermiac.processor.idiom.Arithmetic.argument;
import static dev.fermiac.processor.idiom.Arithmetic.call;
import static dev.fermiac.processor.idiom.Arithmetic.is;
import static dev.fermiac.processor.idiom.Arithmetic.negate;
import static dev.fermiac.processor.idiom.Arithmetic.number;
import static dev.fermiac.processor.idiom.Arithmetic.operands;
import static dev.fermiac.processor.idiom.Arithmetic.operation;
import static dev.fermiac.processor.idiom.Arithmetic.real;

import dev.fermiac.dsl.Functions;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.spi.family.NormalFamily;
import dev.fermiac.spi.formula.Links;
import dev.fermiac.spi.formula.Primitives;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The algebra that puts one operation on a {@link Scale}. Each method gives null where it knows no
 * way.
 */
final class Identities {
  private final Definitions definitions;
  private final BiFunction<Expr, Scale, @Nullable Expr> operand;

  /** Takes what puts an operand on a scale. */
  Identities(Definitions definitions, BiFunction<Expr, Scale, @Nullable Expr> operand) {
    this.definitions = definitions;
    this.operand = operand;
  }

  static @Nullable Expr ofConstant(double value, Scale scale) {
    double result =
        switch (scale) {
          case LOG, SIGNED_LOG -> Math.log(value);
          case LOG_COMPLEMENT -> Math.log1p(-value);
          case LOGIT -> Functions.logit(value);
          case PROBIT, CLOGLOG, LOGITS -> Double.NaN;
        };
    return Double.isNaN(result) ? null : number(result);
  }

  @Nullable Expr of(Expr expr, Scale scale) {
    return switch (scale) {
      case LOG -> log(expr);
      case SIGNED_LOG -> signedLog(expr);
      case LOG_COMPLEMENT -> logComplement(expr);
      case LOGIT -> logit(expr);
      case PROBIT -> probit(expr);
      case CLOGLOG -> cloglog(expr);
      case LOGITS -> null;
    };
  }

  private @Nullable Expr log(Expr expr) {
    if (Arithmetic.isCdf(expr)) {
      return ask(expr, "logCdf");
    }
    Expr found = argument(expr, "exp");
    found = found != null ? found : on(complemented(expr), Scale.LOG_COMPLEMENT);
    found = found != null ? found : map(logit(expr), logit -> logOfLogistic(logit));
    found = found != null ? found : product(expr, Scale.LOG, Scale.LOG);
    return found != null
        ? found
        : both(
            operands(expr, "+"),
            Scale.LOG,
            Scale.LOG,
            (a, b) -> call(Functions.class, "logSumExp", a, b));
  }

  /** Only one factor may be of unknown sign, or two negative ones would become an error. */
  private @Nullable Expr signedLog(Expr expr) {
    List<Expr> terms = operands(expr, "-");
    Expr found = log(expr);
    found =
        found != null
            ? found
            : both(
                terms,
                Scale.LOGIT,
                Scale.LOGIT,
                (a, b) -> call(Links.class, "logLogisticDifference", a, b));
    found =
        found != null
            ? found
            : both(
                terms, Scale.LOG, Scale.LOG, (a, b) -> call(Links.class, "logExpDifference", a, b));
    found = found != null ? found : product(expr, Scale.SIGNED_LOG, Scale.LOG);
    return found != null || operands(expr, "*").isEmpty()
        ? found
        : product(expr, Scale.LOG, Scale.SIGNED_LOG);
  }

  private @Nullable Expr product(Expr expr, Scale first, Scale second) {
    Expr found = both(operands(expr, "*"), first, second, (a, b) -> operation("+", a, b));
    return found != null
        ? found
        : both(operands(expr, "/"), first, second, (a, b) -> operation("-", a, b));
  }

  private @Nullable Expr logComplement(Expr expr) {
    if (Arithmetic.isCdf(expr)) {
      return ask(expr, "logSurvival");
    }
    Expr found = on(complemented(expr), Scale.LOG);
    found =
        found != null
            ? found
            : map(logHazard(expr), x -> call(Primitives.class, "logInverseCloglog", x));
    return found != null ? found : map(logit(expr), logit -> logOfLogistic(negate(logit)));
  }

  private static Expr logOfLogistic(Expr x) {
    return negate(call(Functions.class, "log1pExp", negate(x)));
  }

  private @Nullable Expr logit(Expr expr) {
    if (Arithmetic.isCdf(expr)) {
      Expr score = probit(expr);
      return score != null
          ? call(Links.class, "logitOfProbit", score)
          : operation("-", ask(expr, "logCdf"), ask(expr, "logSurvival"));
    }
    Expr found = argument(expr, "logistic");
    found = found != null ? found : map(on(complemented(expr), Scale.LOGIT), Arithmetic::negate);
    found =
        found != null
            ? found
            : map(logHazard(expr), x -> negate(call(Links.class, "logitOfCloglog", x)));
    return found != null ? found : share(expr);
  }

  /** The odds of a / (a + b) are a / b. */
  private @Nullable Expr share(Expr expr) {
    List<Expr> ratio = operands(expr, "/");
    List<Expr> terms = ratio.isEmpty() ? ratio : operands(definitions.expand(ratio.get(1)), "+");
    for (int k = 0; k < 2 && terms.size() == 2; k++) {
      if (same(ratio.get(0), terms.get(k))) {
        return both(
            List.of(ratio.get(0), terms.get(1 - k)),
            Scale.LOG,
            Scale.LOG,
            (a, b) -> is(a, 0) ? negate(b) : is(b, 0) ? a : operation("-", a, b));
      }
    }
    return null;
  }

  private boolean same(Expr a, Expr b) {
    return is(b, Constants.of(a).orElse(Double.NaN))
        || definitions.expand(a).equals(definitions.expand(b));
  }

  private @Nullable Expr probit(Expr expr) {
    if (Arithmetic.isCdf(expr)
        && expr instanceof Expr.Ask ask
        && definitions.expand(ask.distribution()) instanceof Expr.Dist dist
        && dist.family() instanceof NormalFamily
        && is(dist.children().get(0), 0)
        && is(dist.children().get(1), 1)) {
      return real(ask.arguments().get(0));
    }
    return map(on(complemented(expr), Scale.PROBIT), Arithmetic::negate);
  }

  private @Nullable Expr cloglog(Expr expr) {
    Expr survival = complemented(expr);
    return survival == null ? null : logHazard(definitions.expand(survival));
  }

  /** Returns log h, for exp(-h). */
  private @Nullable Expr logHazard(Expr expr) {
    Expr exponent = argument(expr, "exp");
    return on(exponent == null ? null : negated(exponent), Scale.LOG);
  }

  /** Returns p, for 1 - p. */
  private @Nullable Expr complemented(Expr expr) {
    List<Expr> terms = operands(expr, "-");
    if (terms.size() == 1) {
      return map(argument(terms.get(0), "expm1"), x -> call(Math.class, "exp", x));
    }
    return terms.size() == 2 && is(terms.get(0), 1) ? terms.get(1) : null;
  }

  /** Returns x, for -x, where the sign may be on the first factor. */
  @Nullable Expr negated(Expr expr) {
    if (!(definitions.expand(expr) instanceof Expr.Operation operation)
        || operation.type() != Type.Basic.DOUBLE) {
      return null;
    }
    List<Expr> parts = operation.children();
    if (parts.size() == 1) {
      return operation.operator().equals("-") ? parts.get(0) : null;
    }
    return operation.operator().matches("[*/]")
        ? map(negated(parts.get(0)), first -> operation(operation.operator(), first, parts.get(1)))
        : null;
  }

  private static Expr ask(Expr cdf, String method) {
    Expr.Ask ask = (Expr.Ask) cdf;
    return new Expr.Ask(ask.type(), method, ask.distribution(), ask.arguments());
  }

  private @Nullable Expr on(@Nullable Expr expr, Scale scale) {
    return expr == null ? null : operand.apply(expr, scale);
  }

  private @Nullable Expr both(
      List<Expr> two, Scale first, Scale second, BinaryOperator<Expr> joined) {
    Expr a = two.size() == 2 ? on(two.get(0), first) : null;
    Expr b = a == null ? null : on(two.get(1), second);
    return a == null || b == null ? null : joined.apply(a, b);
  }

  private static @Nullable Expr map(@Nullable Expr expr, UnaryOperator<Expr> function) {
    return expr == null ? null : function.apply(expr);
  }
}
