package dev.fermiac.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import java.util.function.Function;

/** Prints constants. */
final class Literals {
  private Literals() {}

  static CodeBlock print(Expr.Literal literal) {
    Object value = literal.value();
    if (!(literal.type() instanceof Type.Basic basic)) {
      return CodeBlock.of("$L.$L", Obscuring.owner((ClassName) Api.name(literal.type())), value);
    }
    return switch (basic) {
      case TEXT -> CodeBlock.of("$S", value);
      case LONG -> CodeBlock.of("$LL", value);
      case CHAR -> CodeBlock.of("((char) $L)", (int) (Character) value);
      case BYTE, SHORT -> CodeBlock.of("(($L) $L)", basic, value);
      case DOUBLE -> floating((Number) value, Double.class, "");
      case FLOAT -> floating((Number) value, Float.class, "f");
      case INT, BOOLEAN, VOID -> CodeBlock.of("$L", value);
    };
  }

  private static CodeBlock floating(Number number, Class<?> box, String suffix) {
    double value = number.doubleValue();
    if (Double.isFinite(value)) {
      return CodeBlock.of("$L$L", number, suffix);
    }
    return CodeBlock.of(
        "$T.$L",
        box,
        Double.isNaN(value) ? "NaN" : value > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY");
  }

  /**
   * Returns whether this may be part of an array that is made once. Integer division could fail.
   */
  static boolean partOfConstant(Syntax syntax) {
    return syntax instanceof Expr.Literal
        || syntax instanceof Expr.ArrayLiteral
        || (syntax instanceof Expr.Operation operation && Constants.of(operation).isPresent());
  }

  /** Prints an initializer, nested ones included. */
  static CodeBlock array(Expr.ArrayLiteral array, Function<Expr, CodeBlock> printer) {
    CodeBlock elements =
        array.children().stream()
            .map(
                each ->
                    each instanceof Expr.ArrayLiteral row
                        ? array(row, printer)
                        : printer.apply(each))
            .collect(CodeBlock.joining(", "));
    return CodeBlock.of("new $T {$L}", Api.name(array.type()), elements);
  }

  /** Returns what a local holds before it is assigned. */
  static String initial(Type type) {
    return type.numeric() ? "0" : type == Type.Basic.BOOLEAN ? "false" : "null";
  }
}
