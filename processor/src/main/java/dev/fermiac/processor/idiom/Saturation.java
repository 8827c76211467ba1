package dev.fermiac.processor.idiom;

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

/** Finds the values of a body that come from a function which may round to exactly 0 or 1. */
final class Saturation {
  private static final String FUNCTIONS = "exp|expm1|logistic|pow|tanh";

  private final Body body;

  /** Locals, and the methods whose results may. */
  private final Set<Object> saturating = new HashSet<>();

  /** Takes the parameters that are such values already. */
  Saturation(Body body, Collection<Local> parameters) {
    this.body = body;
    saturating.addAll(parameters);
    for (int before = -1; before != saturating.size(); ) {
      before = saturating.size();
      body.routines()
          .forEach(routine -> routine.body().all().forEach(part -> follow(routine, part)));
    }
  }

  private void follow(Routine routine, Syntax syntax) {
    boolean fed =
        syntax.children().stream().anyMatch(part -> part instanceof Expr expr && in(expr));
    Local target = Definitions.target(syntax);
    // A running product underflows.
    if (target != null
        && (fed || (syntax instanceof Expr.Assign assign && assign.operator().equals("*=")))) {
      saturating.add(target);
    } else if (fed && syntax instanceof Stmt.Return) {
      saturating.add(routine.method());
    } else if (fed && syntax instanceof Expr.Helper call) {
      for (int k = 0; k < call.children().size(); k++) {
        if (in(call.children().get(k))) {
          saturating.add(body.helper(call).parameters().get(k));
        }
      }
    }
  }

  boolean inResult() {
    return saturating.contains(body.routine().method());
  }

  boolean in(Expr expr) {
    if (expr.type().base() != Type.Basic.DOUBLE) {
      return false;
    } else if (expr instanceof Expr.Read read) {
      return saturating.contains(read.local());
    } else if (expr instanceof Expr.Helper call) {
      return saturating.contains(call.method());
    } else if (expr instanceof Expr.Switch) {
      return expr.all(Stmt.Yield.class).anyMatch(yield -> in(yield.value()));
    } else if (expr instanceof Expr.Ask) {
      return Arithmetic.isCdf(expr);
    } else if (expr instanceof Expr.Call call && call.name().matches(FUNCTIONS + "|log.*")) {
      return call.name().matches(FUNCTIONS);
    }
    return expr.children().stream().anyMatch(part -> in((Expr) part));
  }
}
