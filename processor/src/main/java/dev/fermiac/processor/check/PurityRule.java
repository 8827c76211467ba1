package dev.fermiac.processor.check;

import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;

/** A method changes nothing outside itself, and draws no random numbers of its own. */
final class PurityRule {
  private PurityRule() {}

  static void check(Bodies bodies, Report report) {
    bodies
        .byMember()
        .forEach(
            (member, body) -> {
              String start = member.name() + " must be pure, but ";
              if (body.impure()) {
                report.error(
                    member.method(),
                    start
                        + "is not, because "
                        + body.obstacle()
                        + ". Keep changing values in locals, and make anything random a @Variable");
              }
              for (Expr array : changed(body, body.routine(), new HashMap<>())) {
                String name =
                    array instanceof Expr.Data data
                        ? "the field " + data.field().getSimpleName()
                        : "its parent " + ((Expr.Read) array).local().name();
                report.error(member.method(), start + "changes " + name + ". Work on a new array");
              }
            });
  }

  /**
   * Returns the fields and parameters that a routine stores into, itself or through its helpers.
   */
  private static Set<Expr> changed(
      Body body, Routine routine, Map<ExecutableElement, Set<Expr>> seen) {
    Set<Expr> changed = new LinkedHashSet<>();
    Set<Expr> earlier = seen.putIfAbsent(routine.method(), changed);
    if (earlier != null) {
      return earlier;
    }
    List<Expr> arrays = new ArrayList<>();
    for (Syntax syntax : routine.body().all()) {
      if (syntax instanceof Expr.Assign assign && assign.target() instanceof Expr.Index element) {
        arrays.add(element.array());
      } else if (syntax instanceof Expr.Helper call) {
        Routine helper = body.helper(call);
        for (Expr array : changed(body, helper, seen)) {
          arrays.add(
              array instanceof Expr.Read read
                  ? call.children().get(helper.parameters().indexOf(read.local()))
                  : array);
        }
      }
    }
    arrays.forEach(array -> origins(array, routine).forEach(changed::add));
    return changed;
  }

  /**
   * Follows an array back to fields and parameters, through locals that are never assigned again.
   */
  private static Stream<Expr> origins(Expr array, Routine routine) {
    Expr root = array.root();
    if (!(root instanceof Expr.Read read)) {
      return root instanceof Expr.Data ? Stream.of(root) : Stream.empty();
    }
    if (routine.parameters().contains(read.local())) {
      return Stream.of(root);
    }
    if (routine.body().all(Expr.Assign.class).anyMatch(assign -> assign.target().equals(root))) {
      return Stream.empty();
    }
    return routine
        .body()
        .all(Stmt.Declare.class)
        .filter(declare -> declare.local().equals(read.local()))
        .flatMap(declare -> Stream.ofNullable(declare.value()))
        .filter(value -> !value.root().equals(root))
        .flatMap(value -> origins(value, routine));
  }
}
