package dev.fermiac.processor.write;

import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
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
  private record Call(ExecutableElement method, Set<Local> active) {}

  private final Body body;
  private final Set<Call> seen = new HashSet<>();

  private Branching(Body body) {
    this.body = body;
  }

  static boolean in(Body body, Collection<Local> varying) {
    return new Branching(body).in(body.routine(), Set.copyOf(varying));
  }

  private boolean in(Routine routine, Set<Local> active) {
    if (!seen.add(new Call(routine.method(), active))) {
      return false;
    }
    Activity activity = new Activity(routine, active);
    return routine.body().all(Expr.class).anyMatch(expr -> decides(expr, activity));
  }

  private boolean decides(Expr expr, Activity activity) {
    boolean fed = activity.hasActiveOperand(expr);
    if (fed && expr instanceof Expr.Helper call) {
      Routine helper = body.helper(call);
      Set<Local> active =
          IntStream.range(0, call.children().size())
              .filter(k -> activity.active(call.children().get(k)))
              .mapToObj(helper.parameters()::get)
              .collect(Collectors.toSet());
      return in(helper, active);
    }
    return fed && !Activity.carries(expr.type()) && !(expr instanceof Expr.Measure);
  }
}
