package dev.fermiac.processor.body;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** Reads switch statements and switch expressions, over ints and enums. */
final class SwitchReader {
  private final Scope scope;
  private final StatementReader statements;
  private final ExpressionReader expressions;

  private record Arms(List<Expr> values, boolean toDouble) {}

  /** Those of each switch expression that is being read, innermost first. */
  private final Deque<Arms> yields = new ArrayDeque<>();

  SwitchReader(Scope scope, StatementReader statements, ExpressionReader expressions) {
    this.scope = scope;
    this.statements = statements;
    this.expressions = expressions;
  }

  Stmt statement(SwitchTree tree) {
    return cases(tree.getExpression(), tree.getCases(), false);
  }

  /** Assigned to a double, each arm converts by itself: an int does not pass through float. */
  Expr expression(SwitchExpressionTree tree, boolean toDouble) {
    yields.push(new Arms(new ArrayList<>(), toDouble));
    Stmt.Switch cases = cases(tree.getExpression(), tree.getCases(), true);
    if (cases.cases().stream().noneMatch(each -> each.labels().isEmpty())) {
      long covered = cases.cases().stream().mapToLong(each -> each.labels().size()).sum();
      Unreadable.unless(
          cases.selector().type().finite() && covered == cases.selector().type().states(), tree);
    }
    return new Expr.Switch(Operators.common(yields.pop().values, tree), cases);
  }

  Stmt yielded(ExpressionTree tree) {
    Arms arms = Unreadable.ifNull(yields.peek(), tree);
    Expr value = arms.toDouble ? expressions.read(tree, Type.Basic.DOUBLE) : expressions.read(tree);
    if (arms.toDouble && value.type() == Type.Basic.FLOAT) {
      value = new Expr.Cast(Type.Basic.DOUBLE, value);
    }
    arms.values.add(value);
    return new Stmt.Yield(value);
  }

  private Stmt.Switch cases(
      ExpressionTree selectorTree, List<? extends CaseTree> trees, boolean yielding) {
    Expr selector = expressions.read(selectorTree);
    Unreadable.unless(
        selector.type() == Type.Basic.INT || selector.type() instanceof Type.Enumeration,
        selectorTree);
    boolean arrows = trees.stream().anyMatch(tree -> tree.getCaseKind() == CaseTree.CaseKind.RULE);
    List<Local> earlier = new ArrayList<>();
    List<Stmt.Case> cases = new ArrayList<>();
    for (CaseTree tree : trees) {
      Supplier<Stmt.Case> reading = () -> oneCase(tree, selector.type(), yielding);
      cases.add(arrows ? reading.get() : scope.nested(() -> ownLocals(earlier, reading)));
    }
    return new Stmt.Switch(selector, cases, arrows);
  }

  /**
   * Gives a case its own copies of the earlier cases' locals, and adds its locals to those. No
   * value is lost, since Java makes it assign one before reading it.
   */
  private Stmt.Case ownLocals(List<Local> earlier, Supplier<Stmt.Case> reading) {
    List<Local> copies =
        earlier.stream().map(each -> scope.declare(each.name(), each.type())).toList();
    Stmt.Case read = reading.get();
    List<Stmt> body = new ArrayList<>();
    for (Local copy : copies) {
      if (read.body().all(Expr.Read.class).anyMatch(use -> use.local() == copy)) {
        body.add(new Stmt.Declare(copy, null));
      }
    }
    for (Stmt statement : read.body().children()) {
      body.add(statement);
      if (statement instanceof Stmt.Declare declare) {
        earlier.add(declare.local());
      }
    }
    return new Stmt.Case(read.labels(), new Stmt.Block(body));
  }

  private Stmt.Case oneCase(CaseTree tree, Type selector, boolean yielding) {
    // A pattern has no expressions either.
    Unreadable.unless(
        !tree.getExpressions().isEmpty() || tree.toString().strip().startsWith("default"), tree);
    List<Expr.Literal> labels =
        tree.getExpressions().stream().map(label -> label(label, selector)).toList();
    if (tree.getCaseKind() == CaseTree.CaseKind.STATEMENT) {
      return new Stmt.Case(labels, statements.sequence(tree.getStatements()));
    }
    if (tree.getBody() instanceof ExpressionTree value) {
      return new Stmt.Case(
          labels,
          new Stmt.Block(
              List.of(yielding ? yielded(value) : new Stmt.Evaluate(statements.effect(value)))));
    }
    return new Stmt.Case(labels, statements.block((StatementTree) tree.getBody()));
  }

  private Expr.Literal label(ExpressionTree tree, Type selector) {
    if (selector instanceof Type.Enumeration enumeration) {
      String name =
          tree instanceof MemberSelectTree qualified
              ? qualified.getIdentifier().toString()
              : Resolver.dotted(tree);
      Unreadable.unless(enumeration.constants().contains(name), tree);
      return new Expr.Literal(selector, name);
    }
    return new Expr.Literal(
        selector,
        (int)
            Constants.of(expressions.read(tree, selector)).orElseThrow(() -> new Unreadable(tree)));
  }
}
