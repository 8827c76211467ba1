package dev.fermiac.processor.check;

import static java.util.Objects.requireNonNull;

import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.model.ModelSpec;

/** Tells the user which bodies could not be read, and what that costs. */
final class ReadabilityRule {
  private ReadabilityRule() {}

  static void check(ModelSpec spec, Bodies bodies, Report report) {
    bodies
        .byMember()
        .forEach(
            (member, body) -> {
              if (body.obstacle() != null && !body.impure()) {
                boolean tabulated =
                    member.role().random()
                        && member.value().finite()
                        && spec.arguments(member).stream()
                            .allMatch(p -> requireNonNull(p.type()).finite());
                report.note(
                    member.method(),
                    "Fermiac cannot read the body of "
                        + member.name()
                        + ", because "
                        + body.obstacle()
                        + ". It is called as it stands, "
                        + (tabulated
                            ? "once for each combination of its parents, so unless those are very many no speed is lost"
                            : "which costs speed and allocation, and gives no gradients"));
              }
            });
  }
}
