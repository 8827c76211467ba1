package dev.fermiac.processor.body;

import com.palantir.javapoet.ClassName;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EmptyStatementTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.tree.YieldTree;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads one method's statements. */
final class StatementReader {
  private final Scope scope;
  private final Type result;
  final ExpressionReader expressions;
  private final SwitchReader switches;

  StatementReader(Scope scope, Type result) {
    this.scope = scope;
    this.result = result;
    expressions = new ExpressionReader(scope, this);
    switches = new SwitchReader(scope, this, expressions);
  }

  Stmt.Block body(MethodTree method) {
    return scope.constructs() ? ConstructorReader.read(scope, method) : block(method.getBody());
  }

  Stmt.Block block(@Nullable StatementTree tree) {
    List<? extends StatementTree> trees =
        tree == null
            ? List.of()
            : tree instanceof BlockTree block ? block.getStatements() : List.of(tree);
    return scope.nested(() -> sequence(trees));
  }

  Stmt.Block sequence(List<? extends StatementTree> trees) {
    return new Stmt.Block(
        trees.stream()
            .filter(tree -> !(tree instanceof EmptyStatementTree))
            .map(tree -> read(tree, null))
            .toList());
  }

  private Stmt read(StatementTree tree, @Nullable String label) {
    return switch (tree.getKind()) {
      case BLOCK -> block(tree);
      case VARIABLE -> declaration((VariableTree) tree);
      case EXPRESSION_STATEMENT ->
          new Stmt.Evaluate(effect(((ExpressionStatementTree) tree).getExpression()));
      case IF -> branch((IfTree) tree);
      case FOR_LOOP -> scope.nested(() -> forLoop((ForLoopTree) tree, label));
      case ENHANCED_FOR_LOOP -> scope.nested(() -> forEach((EnhancedForLoopTree) tree, label));
      case WHILE_LOOP ->
          loop(
              label,
              ((WhileLoopTree) tree).getCondition(),
              ((WhileLoopTree) tree).getStatement(),
              true);
      case DO_WHILE_LOOP ->
          loop(
              label,
              ((DoWhileLoopTree) tree).getCondition(),
              ((DoWhileLoopTree) tree).getStatement(),
              false);
      case LABELED_STATEMENT -> labelled((LabeledStatementTree) tree);
      case SWITCH -> switches.statement((SwitchTree) tree);
      case BREAK -> new Stmt.Jump("break", Objects.toString(((BreakTree) tree).getLabel(), null));
      case CONTINUE ->
          new Stmt.Jump("continue", Objects.toString(((ContinueTree) tree).getLabel(), null));
      case RETURN -> exit((ReturnTree) tree);
      case YIELD -> switches.yielded(((YieldTree) tree).getValue());
      case THROW -> thrown((ThrowTree) tree);
      default -> throw new Unreadable(tree);
    };
  }

  Expr effect(ExpressionTree tree) {
    Expr expr = expressions.read(tree);
    Unreadable.unless(expr instanceof Expr.Assign || expr instanceof Expr.Helper, tree);
    return expr;
  }

  private Expr condition(ExpressionTree tree) {
    return expressions.read(tree, Type.Basic.BOOLEAN);
  }

  /** JDKs differ in whether {@code var} leaves a tree. */
  private static boolean inferred(VariableTree tree) {
    return tree.getType() == null || tree.getType().toString().equals("var");
  }

  private Stmt declaration(VariableTree tree) {
    ExpressionTree initializer = tree.getInitializer();
    Expr value = inferred(tree) ? expressions.read(Unreadable.ifNull(initializer, tree)) : null;
    Type type = value != null ? value.type() : scope.type(tree.getType());
    Unreadable.unless(type != Type.Basic.TEXT && type != Type.Basic.VOID, tree);
    Local local = scope.declare(tree.getName().toString(), type);
    return new Stmt.Declare(
        local, value != null || initializer == null ? value : expressions.read(initializer, type));
  }

  private Stmt branch(IfTree tree) {
    return new Stmt.If(
        condition(tree.getCondition()),
        block(tree.getThenStatement()),
        block(tree.getElseStatement()));
  }

  private Stmt labelled(LabeledStatementTree tree) {
    Unreadable.unless(tree.getStatement().getKind().name().endsWith("_LOOP"), tree);
    return read(tree.getStatement(), tree.getLabel().toString());
  }

  private Stmt loop(
      @Nullable String label, ExpressionTree condition, StatementTree body, boolean testsFirst) {
    return new Stmt.Loop(label, condition(condition), List.of(), block(body), testsFirst);
  }

  private Stmt forLoop(ForLoopTree tree, @Nullable String label) {
    List<Stmt> statements = new ArrayList<>(sequence(tree.getInitializer()).children());
    Expr condition =
        tree.getCondition() == null
            ? new Expr.Literal(Type.Basic.BOOLEAN, true)
            : condition(tree.getCondition());
    List<Expr> updates =
        tree.getUpdate().stream().map(update -> effect(update.getExpression())).toList();
    statements.add(new Stmt.Loop(label, condition, updates, block(tree.getStatement()), true));
    return new Stmt.Block(statements);
  }

  /** Becomes a counted loop, in which the elements of a parent can be whole columns. */
  private Stmt forEach(EnhancedForLoopTree tree, @Nullable String label) {
    Expr array = expressions.read(tree.getExpression());
    if (!(array.type() instanceof Type.ArrayOf type)) {
      throw new Unreadable(tree.getExpression());
    }
    Type declared =
        inferred(tree.getVariable()) ? type.element() : scope.type(tree.getVariable().getType());
    Unreadable.unless(type.element().widensTo(declared), tree.getVariable());
    Local element = scope.declare(tree.getVariable().getName().toString(), declared);
    Stmt.Block written = block(tree.getStatement());
    List<Stmt> statements = new ArrayList<>();
    Expr source = array;
    if (!(array instanceof Expr.Read)
        || written.all(Expr.Assign.class).anyMatch(assign -> assign.target().equals(source))) {
      Local held = new Local("elements", type);
      statements.add(new Stmt.Declare(held, array));
      array = new Expr.Read(held);
    }
    Local counter = new Local("k", Type.Basic.INT);
    Expr k = new Expr.Read(counter);
    List<Stmt> body = new ArrayList<>(written.children());
    body.add(0, new Stmt.Declare(element, new Expr.Index(type.element(), array, k)));
    Expr more = new Expr.Operation(Type.Basic.BOOLEAN, "<", List.of(k, new Expr.Measure(array)));
    statements.add(new Stmt.Declare(counter, new Expr.Literal(Type.Basic.INT, 0)));
    statements.add(
        new Stmt.Loop(
            label,
            more,
            List.of(new Expr.Assign(k, "++", null, true)),
            new Stmt.Block(body),
            true));
    return new Stmt.Block(statements);
  }

  private Stmt exit(ReturnTree tree) {
    Unreadable.unless((tree.getExpression() == null) == (result == Type.Basic.VOID), tree);
    return new Stmt.Return(
        tree.getExpression() == null ? null : expressions.read(tree.getExpression(), result));
  }

  private Stmt thrown(ThrowTree tree) {
    if (!(tree.getExpression() instanceof NewClassTree creation)) {
      throw new Unreadable(tree);
    }
    TypeElement type = Unreadable.ifNull(scope.resolver.type(creation.getIdentifier()), tree);
    boolean unchecked =
        Hierarchy.of(type).stream()
            .anyMatch(t -> t.toString().matches("java\\.lang\\.(RuntimeException|Error)"));
    Unreadable.unless(
        unchecked
            && Hierarchy.packageOf(type).toString().equals("java.lang")
            && creation.getArguments().size() < 2,
        tree);
    return new Stmt.Throw(
        ClassName.get(type), creation.getArguments().stream().map(expressions::read).toList());
  }

  Expr switchExpression(SwitchExpressionTree tree, boolean toDouble) {
    return switches.expression(tree, toDouble);
  }
}
