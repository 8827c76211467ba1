package dev.fermiac.processor.body;

import com.google.common.collect.ImmutableMap;
import com.sun.source.tree.Tree;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The spelling and the typing of Java's operators. */
final class Operators {
  private static final ImmutableMap<String, String> SYMBOLS =
      ImmutableMap.<String, String>builder()
          .put("PLUS", "+")
          .put("MINUS", "-")
          .put("MULTIPLY", "*")
          .put("DIVIDE", "/")
          .put("REMAINDER", "%")
          .put("LEFT_SHIFT", "<<")
          .put("RIGHT_SHIFT", ">>")
          .put("UNSIGNED_RIGHT_SHIFT", ">>>")
          .put("LESS_THAN", "<")
          .put("GREATER_THAN", ">")
          .put("LESS_THAN_EQUAL", "<=")
          .put("GREATER_THAN_EQUAL", ">=")
          .put("EQUAL_TO", "==")
          .put("NOT_EQUAL_TO", "!=")
          .put("AND", "&")
          .put("XOR", "^")
          .put("OR", "|")
          .put("CONDITIONAL_AND", "&&")
          .put("CONDITIONAL_OR", "||")
          .put("UNARY_PLUS", "+")
          .put("UNARY_MINUS", "-")
          .put("BITWISE_COMPLEMENT", "~")
          .put("LOGICAL_COMPLEMENT", "!")
          .buildOrThrow();

  private Operators() {}

  /** Returns the operator of a unary, binary or compound assignment tree. */
  static String symbol(Tree tree) {
    return Unreadable.ifNull(SYMBOLS.get(tree.getKind().name().replace("_ASSIGNMENT", "")), tree);
  }

  static Expr unary(Tree tree, Expr operand) {
    String symbol = symbol(tree);
    Type type = operand.type();
    Unreadable.unless(
        symbol.equals("!")
            ? type == Type.Basic.BOOLEAN
            : symbol.equals("~") ? type.integral() : type.numeric(),
        tree);
    return new Expr.Operation(
        type.numeric() ? Type.promoted(type, type) : type, symbol, List.of(operand));
  }

  static Expr binary(Tree tree, Expr left, Expr right) {
    String symbol = symbol(tree);
    return new Expr.Operation(
        Unreadable.ifNull(result(symbol, left.type(), right.type()), tree),
        symbol,
        List.of(left, right));
  }

  private static @Nullable Type result(String symbol, Type a, Type b) {
    boolean numbers = a.numeric() && b.numeric();
    boolean integers = a.integral() && b.integral();
    boolean booleans = a == Type.Basic.BOOLEAN && b == a;
    if (symbol.equals("+") && (a == Type.Basic.TEXT || b == Type.Basic.TEXT)) {
      return a == Type.Basic.VOID || b == Type.Basic.VOID ? null : Type.Basic.TEXT;
    }
    return switch (symbol) {
      case "<", ">", "<=", ">=" -> numbers ? Type.Basic.BOOLEAN : null;
      case "==", "!=" -> numbers || (a.finite() && a.equals(b)) ? Type.Basic.BOOLEAN : null;
      case "&&", "||" -> booleans ? a : null;
      case "&", "|", "^" -> booleans ? a : integers ? Type.promoted(a, b) : null;
      case "<<", ">>", ">>>" -> integers ? Type.promoted(a, a) : null;
      default -> numbers ? Type.promoted(a, b) : null;
    };
  }

  /** Returns the type of a choice among values. */
  static Type common(List<Expr> values, Tree tree) {
    Unreadable.unless(!values.isEmpty(), tree);
    Type common = values.get(0).type();
    for (Expr value : values) {
      if (!value.type().equals(common)) {
        Unreadable.unless(
            Type.Basic.INT.widensTo(value.type()) && Type.Basic.INT.widensTo(common), tree);
        common = Type.promoted(common, value.type());
      }
    }
    return common;
  }
}
