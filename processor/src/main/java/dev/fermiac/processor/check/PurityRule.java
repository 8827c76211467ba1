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
  /** An array, or at a depth above 0 the arrays so many indices into it. */
  private record Within(Expr array, int depth) {}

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
              for (Expr array :
                  changed(body, body.routine(), new HashMap<>()).stream()
                      .map(Within::array)
                      .distinct()
                      .toList()) {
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
  private static Set<Within> changed(
      Body body, Routine routine, Map<ExecutableElement, Set<Within>> seen) {
    Set<Within> changed = new LinkedHashSet<>();
    Set<Within> earlier = seen.putIfAbsent(routine.method(), changed);
    if (earlier != null) {
      return earlier;
    }
    List<Within> stores = new ArrayList<>();
    for (Syntax syntax : routine.body().all()) {
      if (syntax instanceof Expr.Assign assign && assign.target() instanceof Expr.Index element) {
        stores.add(new Within(element.array(), 0));
      } else if (syntax instanceof Expr.Helper call) {
        Routine helper = body.helper(call);
        for (Within store : changed(body, helper, seen)) {
          stores.add(
              store.array instanceof Expr.Read read
                  ? new Within(
                      call.children().get(helper.parameters().indexOf(read.local())), store.depth)
                  : store);
        }
      }
    }
    stores.forEach(store -> origins(store.array, store.depth, routine).forEach(changed::add));
    return changed;
  }

  /**
   * Follows an array back to fields and parameters, through initializers, conditions and locals
   * that are never assigned again.
   */
  private static Stream<Within> origins(Expr array, int depth, Routine routine) {
    if (array instanceof Expr.Index row) {
      return origins(row.array(), depth + 1, routine);
    }
    if (array instanceof Expr.ArrayLiteral rows && depth > 0) {
      return rows.children().stream().flatMap(row -> origins(row, depth - 1, routine));
    }
    if (array instanceof Expr.Conditional choice) {
      return Stream.of(choice.then(), choice.otherwise())
          .flatMap(each -> origins(each, depth, routine));
    }
    if (!(array instanceof Expr.Read read)) {
      return array instanceof Expr.Data ? Stream.of(new Within(array, depth)) : Stream.empty();
    }
    if (routine.parameters().contains(read.local())) {
      return Stream.of(new Within(array, depth));
    }
    if (routine.body().all(Expr.Assign.class).anyMatch(assign -> assign.target().equals(array))) {
      return Stream.empty();
    }
    return routine
        .body()
        .all(Stmt.Declare.class)
        .filter(declare -> declare.local().equals(read.local()))
        .flatMap(declare -> Stream.ofNullable(declare.value()))
        .filter(value -> !value.root().equals(array))
        .flatMap(value -> origins(value, depth, routine));
  }
}
