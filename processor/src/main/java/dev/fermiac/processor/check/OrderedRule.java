package dev.fermiac.processor.check;

import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;

/** Only numbers in one plate can be ordered. */
final class OrderedRule {
  private OrderedRule() {}

  static void check(ModelSpec spec, Report report) {
    for (Member member : spec.members()) {
      if (member.ordered()
          && member.wellTyped()
          && !(member.role().random()
              && member.value().numeric()
              && spec.plates(member).size() == 1)) {
        report.error(
            member.method(),
            "@Ordered goes on a Real or Int variable with exactly one plate index, which "
                + member.name()
                + " is not");
      }
    }
  }
}
