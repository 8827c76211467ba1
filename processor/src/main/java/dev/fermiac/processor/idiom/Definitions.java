package dev.fermiac.processor.idiom;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Where the locals of a body and its helpers get their values, and what may be computed twice. */
final class Definitions {
  private final Body body;
  private final ListMultimap<Local, Stmt> statements = ArrayListMultimap.create();

  /**
   * The locals that change within an expression, where no statement can be put beside the change.
   */
  private final Set<Local> changedInPassing = new HashSet<>();

  private final Set<Local> tested = new HashSet<>();
  private final Set<Local> reassigned = new HashSet<>();
  private final Map<Local, List<Stmt>> scopes = new HashMap<>();

  /** The routines that may store into an array which they did not make. */
  private final List<Routine> mutators;

  Definitions(Body body) {
    this.body = body;
    body.routines().forEach(routine -> routine.body().all().forEach(this::note));
    mutators =
        body.routines()
            .filter(routine -> routine.body().all(Expr.Assign.class).anyMatch(this::mayAlias))
            .toList();
  }

  private void note(Syntax syntax) {
    if (syntax instanceof Stmt.Block block) {
      List<Stmt> all = block.children();
      for (int k = 0; k < all.size(); k++) {
        Local local = target(all.get(k));
        if (local != null) {
          statements.put(local, all.get(k));
        }
        if (all.get(k) instanceof Stmt.Declare declare) {
          scopes.put(declare.local(), all.subList(k + 1, all.size()));
        }
      }
    }
    if (syntax instanceof Expr.Operation test
        && test.type() == Type.Basic.BOOLEAN
        && test.children().stream()
            .anyMatch(each -> Arithmetic.is(each, 0) || Arithmetic.is(each, 1))) {
      test.children().stream()
          .filter(each -> each.type() == Type.Basic.DOUBLE)
          .flatMap(each -> each.all(Expr.Read.class))
          .forEach(read -> tested.add(read.local()));
    }
    for (Syntax child : syntax.children()) {
      if (child instanceof Expr.Assign assign && assign.target().root() instanceof Expr.Read read) {
        if (!(syntax instanceof Stmt.Evaluate)) {
          changedInPassing.add(read.local());
        }
        if (assign.target() instanceof Expr.Read) {
          reassigned.add(read.local());
        }
      }
    }
  }

  /** Returns the local that a statement declares, assigns or stores into. */
  static @Nullable Local target(Syntax syntax) {
    if (syntax instanceof Stmt.Declare declare) {
      return declare.local();
    }
    Syntax change = syntax instanceof Stmt.Evaluate evaluate ? evaluate.expression() : syntax;
    return change instanceof Expr.Assign assign && assign.target().root() instanceof Expr.Read read
        ? read.local()
        : null;
  }

  private boolean mayAlias(Expr.Assign assign) {
    if (!(assign.target() instanceof Expr.Index)) {
      return false;
    }
    Local array = target(assign);
    Expr made = array == null ? null : onlyValue(array);
    boolean own =
        made instanceof Expr.NewArray
            || (made instanceof Expr.ArrayLiteral && made.type().rank() == 1);
    return !own || assign.type().rank() > 0;
  }

  private @Nullable Expr onlyValue(Local local) {
    return !reassigned.contains(local)
            && !of(local).isEmpty()
            && of(local).get(0) instanceof Stmt.Declare declare
        ? declare.value()
        : null;
  }

  /** Returns a local's declaration, and then the statements that change it. */
  List<Stmt> of(Local local) {
    return statements.get(local);
  }

  /** Returns whether {@link #of} lists all the changes to a local, and to its elements. */
  boolean complete(Local local) {
    return !changedInPassing.contains(local) && (local.type().rank() == 0 || mutators.isEmpty());
  }

  /** Returns whether a local is compared with 0 or 1, so that its rounding may decide a branch. */
  boolean tested(Local local) {
    return tested.contains(local);
  }

  /** Returns whether an expression has no effect but its value, or its failure. */
  boolean pure(Syntax syntax) {
    return !syntax.contains(Expr.Assign.class)
        && !syntax.contains(Expr.Foreign.class)
        && reached(body.helpers(), syntax).stream()
            .noneMatch(
                helper ->
                    mutators.stream().anyMatch(each -> each.method().equals(helper.method())));
  }

  /** Returns those of some helpers that a piece of code calls, directly or not. */
  static List<Routine> reached(List<Routine> helpers, Syntax syntax) {
    List<Routine> reached = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (int k = -1; k < reached.size(); k++) {
      for (ExecutableElement method : (k < 0 ? syntax : reached.get(k).body()).callees().toList()) {
        if (seen.add(method)) {
          reached.add(
              helpers.stream()
                  .filter(each -> each.method().equals(method))
                  .findFirst()
                  .orElseThrow());
        }
      }
    }
    return reached;
  }

  /** Returns the expression that a local stands for wherever it is read, or else what was given. */
  Expr expand(Expr expr) {
    Expr value = expr instanceof Expr.Read read ? settledValue(read.local()) : null;
    return value == null ? expr : expand(value);
  }

  /** Returns a local's value, if nothing that it is made from changes while it is in scope. */
  @Nullable Expr settledValue(Local local) {
    Expr value = onlyValue(local);
    if (value == null || !value.type().equals(local.type()) || !pure(value)) {
      return null;
    }
    boolean arrays = value.all(Expr.class).anyMatch(part -> part.type().rank() > 0);
    Set<Expr> read = value.all(Expr.Read.class).collect(Collectors.toSet());
    boolean changes =
        (arrays && !mutators.isEmpty())
            || requireNonNull(scopes.get(local)).stream()
                .flatMap(later -> later.all(Expr.Assign.class))
                .map(Expr.Assign::target)
                .anyMatch(target -> target instanceof Expr.Index ? arrays : read.contains(target));
    return changes ? null : value;
  }
}
