package dev.fermiac.processor.write;

import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The activity analysis of automatic differentiation: which values of a routine may carry a
 * derivative, and whether all of those can be followed.
 */
final class Activity {
  private final Set<Local> active = new HashSet<>();
  private final Map<Expr, Guard> guards;

  /** Takes the parameters that may carry one. */
  Activity(Routine routine, Collection<Local> parameters) {
    parameters.stream().filter(local -> carries(local.type())).forEach(active::add);
    guards = Guard.in(routine);
    List<Syntax> all = routine.body().all();
    for (int before = -1; before != active.size(); ) {
      before = active.size();
      for (Syntax syntax : all) {
        Local changed = Uniformity.changedBy(syntax);
        if (changed != null && carries(changed.type()) && hasActiveOperand(syntax)) {
          active.add(changed);
        }
      }
    }
  }

  static boolean carries(Type type) {
    return type.base() == Type.Basic.DOUBLE || type instanceof Type.Distribution;
  }

  void activate(Local local) {
    active.add(local);
  }

  boolean active(Local local) {
    return active.contains(local);
  }

  /** A new array counts, since something may be stored into it. */
  boolean active(Expr expr) {
    if (!carries(expr.type())) {
      return false;
    }
    if (expr instanceof Expr.Read read) {
      return active(read.local());
    }
    if (expr instanceof Expr.Switch) {
      return expr.all(Stmt.Yield.class).anyMatch(yield -> active(yield.value()));
    }
    boolean fresh =
        expr.type().rank() > 0
            && (expr instanceof Expr.NewArray
                || expr instanceof Expr.ArrayLiteral
                || expr instanceof Expr.Helper);
    return fresh || expr.children().stream().anyMatch(part -> active((Expr) part));
  }

  /** Returns the guard that a test is, if it tests a value that may carry a derivative. */
  @Nullable Guard guard(Expr test) {
    Guard guard = guards.get(test);
    return guard != null && hasActiveOperand(test) ? guard : null;
  }

  boolean hasActiveOperand(Syntax syntax) {
    return syntax.children().stream().anyMatch(part -> part instanceof Expr expr && active(expr));
  }

  /** Returns what is in the way of differentiating a body, as the end of a sentence. */
  static Optional<String> obstacle(Body body) {
    if (body.obstacle() != null) {
      return Optional.of("its body could not be read, because " + body.obstacle());
    }
    boolean stores = body.storesElements();
    return body.routines().flatMap(routine -> obstacle(routine, stores).stream()).findFirst();
  }

  private static Optional<String> obstacle(Routine routine, boolean stores) {
    Activity activity = new Activity(routine, routine.parameters());
    Set<Expr> statements = Collections.newSetFromMap(new IdentityHashMap<>());
    routine
        .body()
        .all(Stmt.Evaluate.class)
        .forEach(evaluate -> statements.add(evaluate.expression()));
    for (Expr expr : routine.body().all(Expr.class).toList()) {
      boolean fed = activity.hasActiveOperand(expr);
      if (expr instanceof Expr.Assign && fed && !statements.contains(expr)) {
        return Optional.of(
            routine.quote().apply(expr)
                + " assigns a double inside an expression or a loop's header. Make that a statement of its own");
      }
      if (expr.type() == Type.Basic.FLOAT && fed) {
        return Optional.of(routine.quote().apply(expr) + " rounds a variable to a float");
      }
      if (expr instanceof Expr.Call call
          && fed
          && carries(call.type())
          && !Derivatives.known(call)
          && !call.name().equals("logSumExp")) {
        return Optional.of(
            routine.quote().apply(expr)
                + " calls "
                + call.owner().simpleName()
                + "."
                + call.name()
                + ", whose derivative is not known");
      }
      if (expr instanceof Expr.Helper call
          && stores
          && !carries(call.type())
          && !statements.contains(expr)
          && call.children().stream().anyMatch(a -> a.type().rank() > 0 && activity.active(a))) {
        return Optional.of(
            routine.quote().apply(expr)
                + " passes an array to "
                + call.method().getSimpleName()
                + "(), which may change it, inside an expression that is not a double");
      }
    }
    return Optional.empty();
  }
}
