package dev.fermiac.processor.check;

import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Routine;

/** A method changes nothing outside itself, and draws no random numbers of its own. */
final class PurityRule {
  private PurityRule() {}

  static void check(Bodies bodies, Report report) {
    bodies
        .byMember()
        .forEach(
            (member, body) -> {
              if (body.impure()) {
                report.error(
                    member.method(),
                    member.name()
                        + " must be pure, but is not, because "
                        + body.obstacle()
                        + ". Keep changing values in locals, and make anything random a @Variable");
              }
              Routine routine = body.routine();
              for (Expr.Assign assign : routine.body().all(Expr.Assign.class).toList()) {
                Expr root = assign.target();
                while (root instanceof Expr.Index index) {
                  root = index.array();
                }
                if (root instanceof Expr.Read read && routine.parameters().contains(read.local())) {
                  report.error(
                      member.method(),
                      member.name()
                          + " must be pure, but changes its parent "
                          + read.local().name()
                          + ". Work on a new array");
                }
              }
            });
  }
}
