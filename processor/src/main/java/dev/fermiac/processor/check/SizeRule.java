package dev.fermiac.processor.check;

import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import org.jspecify.annotations.Nullable;

/** A plate's size comes from the data, or from one integer variable, whose plate holds no data. */
final class SizeRule {
  private SizeRule() {}

  static void check(ModelSpec spec, Report report) {
    for (Member member : spec.members()) {
      String problem =
          member.role() == Role.PLATE ? ofPlate(spec, member) : ofElement(spec, member);
      if (problem != null) {
        report.error(member.method(), problem);
      }
    }
  }

  private static @Nullable String ofPlate(ModelSpec spec, Member plate) {
    if (plate.parameters().isEmpty()
        || plate.parameters().stream().anyMatch(p -> spec.find(p.name()) == null)) {
      return null;
    }
    String start = "The size of plate " + plate.name();
    Member variable = spec.sizeOf(plate);
    if (variable == null
        || (variable.wellTyped() && variable.value() != Type.Basic.INT)
        || !spec.plates(variable).isEmpty()) {
      return start
          + " must come from the data, and from at most one parameter: a @Variable that returns Int and is in no plate";
    }
    return spec.timed() ? start + " cannot be a variable in a model with time steps" : null;
  }

  private static @Nullable String ofElement(ModelSpec spec, Member member) {
    if (spec.sizes(member).isEmpty()
        || (member.role() != Role.OBSERVED && member.role() != Role.TABLE)) {
      return null;
    }
    return member.name()
        + " is in a plate whose size is the variable "
        + spec.sizes(member).get(0).name()
        + (member.role() == Role.OBSERVED
            ? ", so it cannot hold data. Give it a plate of its own, and take that plate's variables as arrays"
            : ", so it cannot be a @Cpt. Make it a @Variable");
  }
}
