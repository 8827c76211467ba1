package dev.fermiac.processor.idiom;

import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import java.lang.reflect.Proxy;
import java.util.IdentityHashMap;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * Copies a routine's code, with whatever changes a subclass makes. No expression appears twice in a
 * copy, since the writers tell them apart by identity.
 */
class Copier {
  private final Routine source;
  private final IdentityHashMap<Expr, Expr> origins = new IdentityHashMap<>();

  Copier(Routine source) {
    this.source = source;
  }

  /** Returns a name for another version of a helper. It is like the method, but not equal to it. */
  static ExecutableElement variantOf(ExecutableElement method) {
    return (ExecutableElement)
        Proxy.newProxyInstance(
            Copier.class.getClassLoader(),
            new Class<?>[] {ExecutableElement.class},
            (proxy, asked, arguments) ->
                switch (asked.getName()) {
                  case "equals" -> proxy == arguments[0];
                  case "hashCode" -> System.identityHashCode(proxy);
                  default -> asked.invoke(method, arguments);
                });
  }

  /** Returns the copy, whose expressions are quoted as those that they came from. */
  final Routine routine(ExecutableElement method, List<Local> parameters) {
    return new Routine(
        method,
        parameters,
        source.result(),
        block(source.body()),
        expr -> source.quote().apply(origins.getOrDefault(expr, expr)));
  }

  /** Returns what stands in place of an expression. */
  Expr change(Expr expr) {
    return rebuild(expr);
  }

  /** Returns what stands in place of a statement. */
  List<Stmt> change(Stmt statement) {
    return List.of(rebuild(statement));
  }

  final Expr copy(Expr expr) {
    Expr copy = change(expr);
    origins.put(copy, expr);
    return copy;
  }

  final List<Expr> copy(List<Expr> expressions) {
    return expressions.stream().map(this::copy).toList();
  }

  private @Nullable Expr optional(@Nullable Expr expr) {
    return expr == null ? null : copy(expr);
  }

  final Expr rebuild(Expr expr) {
    if (expr instanceof Expr.Operation e) {
      return new Expr.Operation(e.type(), e.operator(), copy(e.children()));
    } else if (expr instanceof Expr.Conditional e) {
      return new Expr.Conditional(
          e.type(), copy(e.condition()), copy(e.then()), copy(e.otherwise()));
    } else if (expr instanceof Expr.Cast e) {
      return new Expr.Cast(e.type(), copy(e.operand()));
    } else if (expr instanceof Expr.Index e) {
      return new Expr.Index(e.type(), copy(e.array()), copy(e.index()));
    } else if (expr instanceof Expr.Measure e) {
      return new Expr.Measure(copy(e.operand()));
    } else if (expr instanceof Expr.NewArray e) {
      return new Expr.NewArray(e.type(), copy(e.children()));
    } else if (expr instanceof Expr.ArrayLiteral e) {
      return new Expr.ArrayLiteral(e.type(), copy(e.children()));
    } else if (expr instanceof Expr.Call e) {
      return new Expr.Call(e.type(), e.owner(), e.name(), copy(e.children()));
    } else if (expr instanceof Expr.Helper e) {
      return new Expr.Helper(e.type(), e.method(), copy(e.children()));
    } else if (expr instanceof Expr.Foreign e) {
      return new Expr.Foreign(e.type(), e.method(), copy(e.children()));
    } else if (expr instanceof Expr.Dist e) {
      return withChildren(e, copy(e.children()));
    } else if (expr instanceof Expr.Ask e) {
      return new Expr.Ask(e.type(), e.method(), copy(e.distribution()), copy(e.arguments()));
    } else if (expr instanceof Expr.Assign e) {
      return new Expr.Assign(copy(e.target()), e.operator(), optional(e.value()), e.postfix());
    } else if (expr instanceof Expr.Switch e) {
      return new Expr.Switch(e.type(), (Stmt.Switch) rebuild(e.cases()));
    } else if (expr instanceof Expr.Read e) {
      return new Expr.Read(e.local());
    } else if (expr.children().isEmpty()) {
      return expr;
    }
    throw new AssertionError(expr);
  }

  static Expr withChildren(Expr.Dist dist, List<Expr> children) {
    return new Expr.Dist(dist.type(), dist.family(), dist.holder(), children, dist.location());
  }

  private Stmt.Block block(Stmt.Block block) {
    return new Stmt.Block(
        block.children().stream().flatMap(each -> change(each).stream()).toList());
  }

  final Stmt rebuild(Stmt statement) {
    if (statement instanceof Stmt.Block s) {
      return block(s);
    } else if (statement instanceof Stmt.Declare s) {
      return new Stmt.Declare(s.local(), optional(s.value()));
    } else if (statement instanceof Stmt.Evaluate s) {
      return new Stmt.Evaluate(copy(s.expression()));
    } else if (statement instanceof Stmt.If s) {
      return new Stmt.If(copy(s.condition()), block(s.then()), block(s.otherwise()));
    } else if (statement instanceof Stmt.Loop s) {
      return new Stmt.Loop(
          s.label(), copy(s.condition()), copy(s.updates()), block(s.body()), s.testsFirst());
    } else if (statement instanceof Stmt.Switch s) {
      return new Stmt.Switch(
          copy(s.selector()),
          s.cases().stream().map(each -> new Stmt.Case(each.labels(), block(each.body()))).toList(),
          s.arrows());
    } else if (statement instanceof Stmt.Return s) {
      return new Stmt.Return(optional(s.value()));
    } else if (statement instanceof Stmt.Yield s) {
      return new Stmt.Yield(copy(s.value()));
    } else if (statement instanceof Stmt.Throw s) {
      return new Stmt.Throw(s.exception(), copy(s.children()));
    }
    return (Stmt.Jump) statement;
  }
}
