package dev.fermiac.processor.write;

import com.google.common.collect.Iterables;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Type;
import java.util.List;

/** How tightly each expression binds, which decides where it needs parentheses. */
final class Precedence {
  /** From the loosest binding to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", ">", "<=", ">="),
          List.of("<<", ">>", ">>>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  static final int UNARY = LEVELS.size();
  static final int PRIMARY = UNARY + 1;

  private Precedence() {}

  static int of(Expr expr) {
    if (expr instanceof Expr.Operation operation) {
      return operation.children().size() == 1
          ? UNARY
          : Iterables.indexOf(LEVELS, level -> level.contains(operation.operator()));
    }
    if (expr instanceof Expr.Conditional
        || expr instanceof Expr.Assign
        || expr instanceof Expr.Switch) {
      return -1;
    }
    boolean signed =
        expr instanceof Expr.Literal literal && literal.value().toString().startsWith("-");
    boolean loose =
        signed
            || expr instanceof Expr.Cast
            || expr instanceof Expr.NewArray
            || expr instanceof Expr.ArrayLiteral;
    return loose || (expr instanceof Expr.Ask && expr.type() == Type.Basic.INT) ? UNARY : PRIMARY;
  }
}
