package dev.fermiac.processor.check;

import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import dev.fermiac.spi.text.Spelling;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whatever looks back has a stand-in for the first step, which is like it and does not look back.
 */
final class TimeRule {
  private TimeRule() {}

  static void check(ModelSpec spec, Report report) {
    for (Member member : spec.members()) {
      String problem =
          member.initialOf() != null
              ? ofInitial(spec, member, member.initialOf())
              : of(spec, member);
      if (problem != null) {
        report.error(member.method(), problem);
      }
    }
  }

  private static @Nullable String of(ModelSpec spec, Member member) {
    boolean valued = member.role().random() || member.role() == Role.DERIVED;
    if (valued && member.looksBack() && spec.initial(member) == null) {
      return member.name()
          + " takes a previous value, and the first step has none. Add a method marked @Initial(\""
          + member.name()
          + "\")";
    }
    if (member.role() == Role.PROPOSAL
        && spec.find(member.target()) != null
        && !spec.stepped(member)
        && spec.parents(member).stream().anyMatch(spec::stepped)) {
      return "The proposal "
          + member.name()
          + " takes a value that exists once for each step, but "
          + member.target()
          + " exists only once";
    }
    return null;
  }

  private static @Nullable String ofInitial(ModelSpec spec, Member initial, String name) {
    Member target = spec.find(name);
    String start = "@Initial " + initial.name() + " stands in for " + name;
    if (target == null || !(target.role().random() || target.role() == Role.DERIVED)) {
      return start
          + ", which is not a variable or a derived value. "
          + Spelling.suggestion(name, List.copyOf(spec.names()));
    }
    if (!initial.equals(spec.initial(target))) {
      return start + ", which already has another. Keep one of them";
    }
    if (!Set.of(Role.VARIABLE, Role.TABLE, Role.DERIVED).contains(initial.role())
        || initial.ordered()) {
      return start + ", and takes its role from that. Remove its other annotation";
    }
    if (target.wellTyped() && !Objects.equals(target.result(), initial.result())) {
      return start + ", so it must return " + target.result();
    }
    if (!spec.plates(initial).equals(spec.plates(target))) {
      return start
          + ", so it must take the same plate indices, in the same order: "
          + spec.plates(target);
    }
    return initial.looksBack()
        ? start + " at the first step, which has no previous values. Remove @Previous"
        : null;
  }
}
