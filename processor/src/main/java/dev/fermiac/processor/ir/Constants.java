package dev.fermiac.processor.ir;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Works out values at compile time. */
public final class Constants {
  private Constants() {}

  /** Returns the value of arithmetic on literals. */
  public static OptionalDouble of(Expr expr) {
    if (expr instanceof Expr.Literal literal && literal.value() instanceof Number number) {
      return OptionalDouble.of(number.doubleValue());
    }
    if (!(expr instanceof Expr.Operation operation)
        || !(expr.type() == Type.Basic.DOUBLE || expr.type() == Type.Basic.INT)) {
      return OptionalDouble.empty();
    }
    OptionalDouble left =
        operation.children().size() == 1 ? OptionalDouble.of(0) : of(operation.children().get(0));
    OptionalDouble right = of(Syntax.last(operation.children()));
    if (left.isEmpty() || right.isEmpty()) {
      return OptionalDouble.empty();
    }
    double a = left.getAsDouble();
    double b = right.getAsDouble();
    double value =
        switch (operation.operator()) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "/" -> a / b;
          default -> Double.NaN;
        };
    boolean known =
        expr.type() == Type.Basic.INT ? Math.abs(value) <= Integer.MAX_VALUE : !Double.isNaN(value);
    return !known
        ? OptionalDouble.empty()
        : OptionalDouble.of(expr.type() == Type.Basic.INT ? (int) value : value);
  }

  /** Returns the constants among the values that an expression may have. */
  public static DoubleStream alternatives(Expr expr) {
    if (expr instanceof Expr.Conditional conditional) {
      return DoubleStream.concat(
          alternatives(conditional.then()), alternatives(conditional.otherwise()));
    }
    if (expr instanceof Expr.Switch choice) {
      return choice.cases().cases().stream()
          .flatMap(each -> each.body().children().stream())
          .flatMapToDouble(
              s ->
                  s instanceof Stmt.Yield yield
                      ? alternatives(yield.value())
                      : DoubleStream.empty());
    }
    return of(expr).stream();
  }
}
