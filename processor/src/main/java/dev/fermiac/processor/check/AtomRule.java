package dev.fermiac.processor.check;

import static java.util.Objects.requireNonNull;

import dev.fermiac.processor.analyze.Atoms;
import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.stream.Stream;

/**
 * A mass at a point cannot be weighed against a density, so a censored real neither has nor is a
 * proposal.
 */
final class AtomRule {
  private AtomRule() {}

  static void check(ModelSpec spec, Bodies bodies, Report report) {
    for (Member proposal : spec.members(Role.PROPOSAL)) {
      if (Stream.of(proposal, requireNonNull(spec.find(proposal.target())))
          .flatMap(member -> Stream.ofNullable(bodies.byMember().get(member)))
          .anyMatch(Atoms::possible)) {
        report.error(
            proposal.method(),
            "A censored Real can neither have a proposal nor be one. Remove "
                + proposal.name()
                + ", or leave "
                + proposal.target()
                + " uncensored, and apply Math.min and Math.max to it in a @Derived method");
      }
    }
  }
}
