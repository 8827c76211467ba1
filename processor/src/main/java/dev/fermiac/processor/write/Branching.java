package dev.fermiac.processor.write;

import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;

/**
 * Tells whether a continuous argument can decide a branch, an index or a count. If none can, one
 * formula holds for all their values.
 */
final class Branching {
  private record Call(ExecutableElement method, Set<Local> active, boolean taped) {}

  private final Body body;
  private final Set<Call> seen = new HashSet<>();

  private Branching(Body body) {
    this.body = body;
  }

  static boolean in(Body body, Collection<Local> varying) {
    return new Branching(body).in(body.routine(), Set.copyOf(varying), true);
  }

  /** Only code that is given the tape can tell a tracer of its guards. */
  private boolean in(Routine routine, Set<Local> active, boolean taped) {
    if (!seen.add(new Call(routine.method(), active, taped))) {
      return false;
    }
    Activity activity = new Activity(routine, active);
    return decides(routine.body(), activity, taped);
  }

  private boolean decides(Syntax syntax, Activity activity, boolean taped) {
    if (syntax instanceof Stmt.Throw) {
      return false;
    }
    if (syntax instanceof Stmt.Loop loop
        && loop.updates().stream().anyMatch(update -> decides(update, activity, false))) {
      return true;
    }
    return (syntax instanceof Expr expr && itself(expr, activity, taped))
        || syntax.children().stream()
            .anyMatch(part -> decides(part, activity, taped && tapesOperands(syntax)));
  }

  /** A helper that gives no number to differentiate is called without the tape. */
  private static boolean tapesOperands(Syntax syntax) {
    return !(syntax instanceof Expr.Helper call)
        || call.type() == Type.Basic.VOID
        || Activity.carries(call.type());
  }

  private boolean itself(Expr expr, Activity activity, boolean taped) {
    boolean fed = activity.hasActiveOperand(expr);
    if (fed && expr instanceof Expr.Helper call) {
      Routine helper = body.helper(call);
      Set<Local> active =
          IntStream.range(0, call.children().size())
              .filter(k -> activity.active(call.children().get(k)))
              .mapToObj(helper.parameters()::get)
              .collect(Collectors.toSet());
      return in(helper, active, taped && tapesOperands(call));
    }
    return fed
        && !Activity.carries(expr.type())
        && !(expr instanceof Expr.Measure)
        && !(taped && activity.guard(expr) != null);
  }
}
