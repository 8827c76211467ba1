package dev.fermiac.processor.check;

import com.google.common.collect.Lists;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Nothing depends on itself. */
final class CycleRule {
  private CycleRule() {}

  static void check(ModelSpec spec, Report report) {
    Set<Member> stuck = new LinkedHashSet<>(spec.members());
    spec.ordered().forEach(stuck::remove);
    spec.members(Role.PLATE).forEach(stuck::remove);
    Set<Member> seen = new HashSet<>();
    for (Member start : stuck) {
      // Every stuck member has a stuck parent, so going up must come back to some member.
      List<Member> path = new ArrayList<>();
      Member at = start;
      for (;
          seen.add(at);
          at = spec.predecessors(at).stream().filter(stuck::contains).findFirst().orElseThrow()) {
        path.add(at);
      }
      if (path.contains(at)) {
        List<Member> cycle = new ArrayList<>(path.subList(path.indexOf(at), path.size()));
        cycle.add(at);
        String arrows =
            Lists.reverse(cycle).stream().map(Member::name).collect(Collectors.joining(" -> "));
        report.error(
            at.method(),
            "The parents form a cycle: "
                + arrows
                + ". Remove one of these parameters, mark one @Previous, or tie the variables together with a @LogDensity");
      }
    }
  }
}
