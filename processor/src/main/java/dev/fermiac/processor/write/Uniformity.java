package dev.fermiac.processor.write;

import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A uniformity analysis: which values of one method differ from particle to particle, and which all
 * particles share.
 */
final class Uniformity {
  private final Set<Local> varying = new HashSet<>();
  private final Set<Local> arrayParents = new HashSet<>();

  /** Whether any array is stored into, so that particles cannot share a new one. */
  final boolean stores;

  Uniformity(Body body, Collection<Local> parents) {
    stores = body.storesElements();
    varying.addAll(parents);
    parents.stream().filter(parent -> parent.type().rank() > 0).forEach(arrayParents::add);
    List<Syntax> all = body.routine().body().all();
    for (int before = -1; before != varying.size(); ) {
      before = varying.size();
      for (Syntax syntax : all) {
        Local changed = changedBy(syntax);
        if (changed != null && (varies(syntax) || (stores && changed.type().rank() > 0))) {
          varying.add(changed);
        }
      }
    }
  }

  /** Returns the local that a declaration or an assignment sets. */
  static @Nullable Local changedBy(Syntax syntax) {
    if (syntax instanceof Stmt.Declare declare) {
      return declare.local();
    }
    return syntax instanceof Expr.Assign assign && assign.target() instanceof Expr.Read read
        ? read.local()
        : null;
  }

  boolean varies(Local local) {
    return varying.contains(local);
  }

  boolean varies(Syntax syntax) {
    if (syntax instanceof Expr.Read read) {
      return varying.contains(read.local());
    }
    if (syntax instanceof Stmt.Declare declare && varying.contains(declare.local())) {
      return true;
    }
    return !isParentLength(syntax) && syntax.children().stream().anyMatch(this::varies);
  }

  /** Returns whether an expression can be worked out once, ahead of the particles. */
  boolean shared(Expr expr) {
    return !varies(expr)
        && !expr.contains(Expr.Assign.class)
        && !(stores && expr.type().rank() > 0);
  }

  boolean isArrayParent(Syntax syntax) {
    return syntax instanceof Expr.Read read && arrayParents.contains(read.local());
  }

  boolean isParentLength(Syntax syntax) {
    return syntax instanceof Expr.Measure measure && isArrayParent(measure.operand());
  }

  void markVarying(Local local) {
    varying.add(local);
  }

  /**
   * Returns whether all particles take the same path through a statement, so it can work on
   * columns.
   */
  boolean columnar(Stmt statement) {
    if (statement instanceof Stmt.Return exit) {
      return !exit.contains(Expr.Assign.class);
    }
    if (!varies(statement) && !statement.contains(Stmt.Return.class)) {
      return true;
    }
    if (statement instanceof Stmt.Declare || statement instanceof Stmt.Evaluate) {
      Syntax change =
          statement instanceof Stmt.Evaluate evaluate ? evaluate.expression() : statement;
      Local changed = changedBy(change);
      return changed != null
          && changed.type() == Type.Basic.DOUBLE
          && varies(changed)
          && change.children().stream().noneMatch(part -> part.contains(Expr.Assign.class));
    }
    return !(statement instanceof Stmt.Throw)
        && statement.children().stream()
            .allMatch(part -> part instanceof Stmt inner ? columnar(inner) : !varies(part));
  }
}
