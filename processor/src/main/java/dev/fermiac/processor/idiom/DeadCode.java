package dev.fermiac.processor.idiom;

import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Removes the locals and parameters that a rewrite has left unread. */
final class DeadCode {
  private DeadCode() {}

  /** Takes the locals whose values, and so whose failures, are computed on another scale too. */
  static Routine remove(Routine routine, Set<Local> doubled) {
    Set<Local> dead = new HashSet<>(doubled);
    routine.body().all(Stmt.Declare.class).forEach(declare -> dead.add(declare.local()));
    for (Stmt statement : routine.body().all(Stmt.class).toList()) {
      Local target = Definitions.target(statement);
      if (target != null
          && !doubled.contains(target)
          && !statement.all(Expr.class).allMatch(DeadCode::cannotFail)) {
        dead.remove(target);
      }
    }
    for (int before = -1; before != dead.size(); ) {
      before = dead.size();
      revive(routine.body(), dead);
    }
    List<Local> parameters =
        routine.parameters().stream().filter(each -> !dead.contains(each)).toList();
    return new Copier(routine) {
      @Override
      List<Stmt> change(Stmt statement) {
        return dead.contains(Definitions.target(statement)) ? List.of() : super.change(statement);
      }
    }.routine(routine.method(), parameters);
  }

  private static void revive(Syntax syntax, Set<Local> dead) {
    if (syntax instanceof Expr.Read read) {
      dead.remove(read.local());
    } else if (!(syntax instanceof Stmt && dead.contains(Definitions.target(syntax)))) {
      syntax.children().forEach(part -> revive(part, dead));
    }
  }

  private static boolean cannotFail(Expr expr) {
    return expr instanceof Expr.Read
        || expr instanceof Expr.Literal
        || (expr.type() == Type.Basic.DOUBLE
            && (expr instanceof Expr.Operation || expr instanceof Expr.Call));
  }
}
