package dev.fermiac.processor.check;

import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import dev.fermiac.spi.text.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A proposal is for a variable of its type and plates, which has no other of the same sort. */
final class ProposalRule {
  private ProposalRule() {}

  static void check(ModelSpec spec, Report report) {
    Map<List<Object>, Member> taken = new HashMap<>();
    for (Member proposal : spec.members(Role.PROPOSAL)) {
      Member target = spec.find(proposal.target());
      String start = "The proposal " + proposal.name() + " is for " + proposal.target();
      if (target == null || !target.role().random()) {
        List<String> variables =
            spec.members().stream().filter(m -> m.role().random()).map(Member::name).toList();
        report.error(
            proposal.method(),
            start
                + ", which is not a variable. "
                + Spelling.suggestion(proposal.target(), variables));
        continue;
      }
      if (proposal.wellTyped() && target.wellTyped() && !proposal.value().equals(target.value())) {
        report.error(
            proposal.method(),
            start + ", so it must return " + target.result() + ", not " + proposal.result());
      }
      for (String plate : spec.plates(proposal)) {
        if (!spec.plates(target).contains(plate)) {
          report.error(
              proposal.method(),
              start + ", which is not in plate " + plate + ". Remove that parameter");
        }
      }
      Member other = taken.putIfAbsent(List.of(target, proposal.isMove()), proposal);
      if (other != null) {
        report.error(
            proposal.method(),
            start + ", which already has " + other.name() + ". Keep one of them");
      }
    }
  }
}
