package dev.fermiac.processor.idiom;

import com.palantir.javapoet.ClassName;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes and recognizes pieces of arithmetic. */
final class Arithmetic {
  static final Expr ONE = number(1);

  private Arithmetic() {}

  static Expr number(double value) {
    return new Expr.Literal(Type.Basic.DOUBLE, value);
  }

  static Expr real(Expr expr) {
    return expr.type() == Type.Basic.DOUBLE ? expr : new Expr.Cast(Type.Basic.DOUBLE, expr);
  }

  static Expr operation(String operator, Expr... operands) {
    return new Expr.Operation(Type.Basic.DOUBLE, operator, List.of(operands));
  }

  static Expr negate(Expr expr) {
    List<Expr> operands = operands(expr, "-");
    return operands.size() == 1 ? real(operands.get(0)) : operation("-", real(expr));
  }

  static Expr call(Class<?> owner, String name, Expr... arguments) {
    return new Expr.Call(Type.Basic.DOUBLE, ClassName.get(owner), name, List.of(arguments));
  }

  static boolean is(Expr expr, double value) {
    return Constants.of(expr).orElse(Double.NaN) == value;
  }

  /** Returns the operands of this operator on doubles, or none for any other expression. */
  static List<Expr> operands(Expr expr, String operator) {
    return expr instanceof Expr.Operation operation
            && operation.type() == Type.Basic.DOUBLE
            && operation.operator().equals(operator)
        ? operation.children()
        : List.of();
  }

  /** Returns the one argument of the library function with this name. */
  static @Nullable Expr argument(Expr expr, String name) {
    return expr instanceof Expr.Call call && call.name().equals(name) && call.children().size() == 1
        ? real(call.children().get(0))
        : null;
  }

  static boolean isCdf(Expr expr) {
    return expr instanceof Expr.Ask ask && ask.method().equals("cdf");
  }
}
