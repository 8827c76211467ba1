package dev.fermiac.processor.body;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.OwnClass;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Reads a constructor of a user's family as a helper in which the fields are locals, and which
 * returns the distribution that has them as its parameters.
 */
final class ConstructorReader {
  private ConstructorReader() {}

  /** Returns a call of a constructor. One that only stores its arguments needs no helper. */
  static Expr call(Scope scope, ExecutableElement constructor, List<Expr> arguments, Tree call) {
    OwnClass own = requireNonNull(scope.library.own.around(constructor));
    if (onlyStores(scope.library, constructor, own)) {
      return distribution(scope, constructor, own, arguments, call);
    }
    scope.library.require(constructor, call);
    return new Expr.Helper(type(own), constructor, arguments);
  }

  static Stmt.Block read(Scope scope, MethodTree tree) {
    OwnClass own = requireNonNull(scope.library.own.around(scope.method));
    StatementReader reader = new StatementReader(scope, type(own));
    List<? extends StatementTree> written = statements(tree);
    MethodInvocationTree other = written.isEmpty() ? null : callOf("this", written.get(0));
    if (other != null) {
      Unreadable.unless(written.size() == 1, other);
      Expr made =
          reader.expressions.calls.construct(
              other, Hierarchy.owner(scope.method), other.getArguments());
      return new Stmt.Block(List.of(new Stmt.Return(made)));
    }
    List<Stmt> statements = new ArrayList<>();
    scope.fields.values().forEach(field -> statements.add(new Stmt.Declare(field, null)));
    for (VariableElement field : own.fields()) {
      ExpressionTree initializer = scope.library.own.initializer(field);
      if (initializer != null) {
        Expr target = new Expr.Read(requireNonNull(scope.fields.get(field)));
        Expr value = scope.withoutLocals(() -> reader.expressions.read(initializer, target.type()));
        statements.add(new Stmt.Evaluate(new Expr.Assign(target, "=", value, false)));
      }
    }
    Stmt.Block body = scope.nested(() -> reader.sequence(written));
    statements.addAll(body.children());
    List<Expr> fields = scope.fieldValues();
    if (isRecord(scope.method)
        && body.all(Expr.Assign.class).map(Expr.Assign::target).noneMatch(fields::contains)) {
      // A compact constructor stores its parameters as it leaves them.

      fields =
          own.fields().stream()
              .map(field -> Unreadable.ifNull(scope.local(field.getSimpleName().toString()), tree))
              .<Expr>map(Expr.Read::new)
              .toList();
    }
    statements.add(new Stmt.Return(distribution(scope, scope.method, own, fields, tree)));
    return new Stmt.Block(statements);
  }

  private static Type.Distribution type(OwnClass own) {
    return new Type.Distribution(own.discrete() ? Type.Basic.INT : Type.Basic.DOUBLE);
  }

  private static Expr distribution(
      Scope scope, ExecutableElement constructor, OwnClass own, List<Expr> fields, Tree at) {
    return new Expr.Dist(
        type(own),
        own,
        ClassName.get(Hierarchy.owner(constructor)),
        fields.stream().map(ConstructorReader::number).toList(),
        scope.at(at));
  }

  private static Expr number(Expr field) {
    Type number = Type.Basic.INT;
    return field.type().numeric()
        ? field
        : new Expr.Conditional(
            number, field, new Expr.Literal(number, 1), new Expr.Literal(number, 0));
  }

  private static boolean isRecord(ExecutableElement constructor) {
    return Hierarchy.owner(constructor).getKind() == ElementKind.RECORD;
  }

  private static boolean onlyStores(Library library, ExecutableElement constructor, OwnClass own) {
    List<? extends VariableElement> parameters = constructor.getParameters();
    TreePath source = library.source(constructor);
    List<? extends StatementTree> written =
        source == null ? List.of() : statements((MethodTree) source.getLeaf());
    if (written.isEmpty() && isRecord(constructor)) {
      return true;
    }
    boolean stores = written.size() == parameters.size() && written.size() == own.fields().size();
    for (int k = 0; stores && k < written.size(); k++) {
      VariableElement field = own.fields().get(k);
      stores =
          written.get(k) instanceof ExpressionStatementTree statement
              && statement.getExpression() instanceof AssignmentTree store
              && Resolver.dotted(store.getVariable()).equals("this." + field.getSimpleName())
              && parameters
                  .get(k)
                  .getSimpleName()
                  .contentEquals(Resolver.dotted(store.getExpression()))
              && parameters.get(k).asType().getKind() == field.asType().getKind()
              && library.own.initializer(field) == null;
    }
    return stores;
  }

  private static List<? extends StatementTree> statements(MethodTree tree) {
    return tree.getBody().getStatements().stream()
        .filter(statement -> callOf("super", statement) == null)
        .toList();
  }

  private static @Nullable MethodInvocationTree callOf(String name, StatementTree tree) {
    return tree instanceof ExpressionStatementTree statement
            && statement.getExpression() instanceof MethodInvocationTree call
            && Resolver.dotted(call.getMethodSelect()).equals(name)
        ? call
        : null;
  }
}
