package dev.fermiac.processor.body;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Reads expressions. It checks types as it goes, so a user's mistake is never copied. */
final class ExpressionReader {
  private final Scope scope;
  private final StatementReader statements;
  final CallReader calls;

  ExpressionReader(Scope scope, StatementReader statements) {
    this.scope = scope;
    this.statements = statements;
    calls = new CallReader(scope, this);
  }

  /** Reads an expression that is assigned to a type. */
  Expr read(ExpressionTree tree, Type wanted) {
    Expr expr;
    if (tree instanceof NewArrayTree array && array.getType() == null) {
      expr = initializer(array, wanted);
    } else if (tree instanceof ParenthesizedTree parenthesized) {
      expr = read(parenthesized.getExpression(), wanted);
    } else if (tree instanceof SwitchExpressionTree choice && wanted == Type.Basic.DOUBLE) {
      expr = statements.switchExpression(choice, /* toDouble= */ true);
      scope.sources.putIfAbsent(expr, tree);
    } else {
      expr = read(tree);
    }
    Unreadable.unless(expr.type().widensTo(wanted), tree);
    return expr;
  }

  Expr read(ExpressionTree tree) {
    Expr expr = translate(tree);
    scope.sources.putIfAbsent(expr, tree);
    return expr;
  }

  private Expr translate(ExpressionTree tree) {
    return switch (tree.getKind()) {
      case PARENTHESIZED -> read(((ParenthesizedTree) tree).getExpression());
      case IDENTIFIER -> identifier((IdentifierTree) tree);
      case MEMBER_SELECT -> select((MemberSelectTree) tree);
      case METHOD_INVOCATION -> calls.read((MethodInvocationTree) tree);
      case NEW_CLASS -> calls.read((NewClassTree) tree);
      case ARRAY_ACCESS -> element((ArrayAccessTree) tree);
      case NEW_ARRAY -> newArray((NewArrayTree) tree);
      case TYPE_CAST -> cast((TypeCastTree) tree);
      case CONDITIONAL_EXPRESSION -> conditional((ConditionalExpressionTree) tree);
      case SWITCH_EXPRESSION ->
          statements.switchExpression((SwitchExpressionTree) tree, /* toDouble= */ false);
      case ASSIGNMENT -> assignment((AssignmentTree) tree);
      case PREFIX_INCREMENT, POSTFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_DECREMENT ->
          step((UnaryTree) tree);
      case STRING_LITERAL -> new Expr.Literal(Type.Basic.TEXT, ((LiteralTree) tree).getValue());
      case INT_LITERAL,
          LONG_LITERAL,
          FLOAT_LITERAL,
          DOUBLE_LITERAL,
          BOOLEAN_LITERAL,
          CHAR_LITERAL ->
          new Expr.Literal(
              Type.Basic.valueOf(tree.getKind().name().replace("_LITERAL", "")),
              ((LiteralTree) tree).getValue());
      default -> operation(tree);
    };
  }

  private Expr operation(ExpressionTree tree) {
    if (tree instanceof UnaryTree unary) {
      return Operators.unary(tree, read(unary.getExpression()));
    }
    if (tree instanceof BinaryTree binary) {
      return Operators.binary(tree, read(binary.getLeftOperand()), read(binary.getRightOperand()));
    }
    if (tree instanceof CompoundAssignmentTree compound) {
      Expr target = target(compound.getVariable(), tree);
      Expr value = read(compound.getExpression());
      Unreadable.unless(Operators.binary(tree, target, value).type() != Type.Basic.TEXT, tree);
      return new Expr.Assign(target, Operators.symbol(tree) + "=", value, false);
    }
    throw new Unreadable(tree);
  }

  private Expr identifier(IdentifierTree tree) {
    String name = tree.getName().toString();
    Local local = scope.local(name);
    return local != null
        ? new Expr.Read(local)
        : scope.field(scope.resolver.unqualified(name, VariableElement.class), tree);
  }

  private Expr select(MemberSelectTree tree) {
    String name = tree.getIdentifier().toString();
    TypeElement type =
        Scope.isThis(tree.getExpression())
            ? Hierarchy.owner(scope.method)
            : scope.namedType(tree.getExpression());
    if (type != null) {
      return scope.field(scope.resolver.members(type, name, VariableElement.class), tree);
    }
    Unreadable.unless(name.equals("length"), tree);
    Expr array = read(tree.getExpression());
    Unreadable.unless(array.type().rank() > 0, tree);
    return new Expr.Measure(array);
  }

  private Expr element(ArrayAccessTree tree) {
    Expr array = read(tree.getExpression());
    if (!(array.type() instanceof Type.ArrayOf type)) {
      throw new Unreadable(tree);
    }
    return new Expr.Index(type.element(), array, read(tree.getIndex(), Type.Basic.INT));
  }

  private Expr newArray(NewArrayTree tree) {
    Type element = scope.type(Unreadable.ifNull(tree.getType(), tree));
    Unreadable.unless(!(element instanceof Type.Distribution), tree);
    if (tree.getInitializers() != null) {
      return initializer(tree, new Type.ArrayOf(element));
    }
    List<Expr> lengths =
        tree.getDimensions().stream().map(length -> read(length, Type.Basic.INT)).toList();
    return new Expr.NewArray(element.withDimensions(lengths.size()), lengths);
  }

  private Expr initializer(NewArrayTree tree, Type type) {
    if (!(type instanceof Type.ArrayOf array)) {
      throw new Unreadable(tree);
    }
    return new Expr.ArrayLiteral(
        type, tree.getInitializers().stream().map(each -> read(each, array.element())).toList());
  }

  private Expr cast(TypeCastTree tree) {
    Type type = scope.type(tree.getType());
    Expr operand = read(tree.getExpression());
    if (type.equals(operand.type())) {
      return operand;
    }
    Unreadable.unless(type.numeric() && operand.type().numeric(), tree);
    return new Expr.Cast(type, operand);
  }

  private Expr conditional(ConditionalExpressionTree tree) {
    Expr condition = read(tree.getCondition(), Type.Basic.BOOLEAN);
    Expr then = read(tree.getTrueExpression());
    Expr otherwise = read(tree.getFalseExpression());
    return new Expr.Conditional(
        Operators.common(List.of(then, otherwise), tree), condition, then, otherwise);
  }

  private Expr assignment(AssignmentTree tree) {
    Expr target = target(tree.getVariable(), tree);
    return new Expr.Assign(target, "=", read(tree.getExpression(), target.type()), false);
  }

  private Expr step(UnaryTree tree) {
    Expr target = target(tree.getExpression(), tree);
    Unreadable.unless(target.type().numeric(), tree);
    String kind = tree.getKind().name();
    return new Expr.Assign(
        target, kind.endsWith("INCREMENT") ? "++" : "--", null, kind.startsWith("POSTFIX"));
  }

  private Expr target(ExpressionTree tree, Tree assignment) {
    Expr target = read(tree);
    Expr root = target.root();
    if (root instanceof Expr.Data) {
      throw new Unreadable(assignment, /* impure= */ true);
    }
    Unreadable.unless(
        root instanceof Expr.Read read && !scope.receiver().contains(read.local()), assignment);
    return target;
  }
}
