package dev.fermiac.processor.check;

import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import javax.lang.model.type.TypeKind;

/** A method returns what its role needs. */
final class ResultRule {
  private ResultRule() {}

  static void check(ModelSpec spec, Report report) {
    for (Member member : spec.members()) {
      if (member.wellTyped()) {
        continue;
      }
      String wanted =
          switch (member.role()) {
            case PLATE -> "int, its size";
            case PREVIOUS -> "a value";
            case FACTOR -> "double, the log of the factor";
            case INPUT -> "double, int, boolean or an enum. For an array, give it a plate's index";
            case DERIVED -> "double, int, boolean, an enum, or an array of one of them";
            case TABLE -> "Bool or Choice<YourEnum>";
            case OBSERVED, VARIABLE, PROPOSAL ->
                "a distribution: Bool, Int, Real, IntVector, RealVector, RealMatrix or Choice<YourEnum>";
          };
      String advice = "";
      if (member.role().random() && member.result() != null && member.result().scalarValue()) {
        advice = ". For a function of its parents, use @Derived";
      } else if (member.result() == null
          && member.method().getReturnType().getKind() == TypeKind.DECLARED) {
        advice = ". An enum must have constants, and not be private";
      }
      report.error(
          member.method(),
          member.role()
              + " "
              + member.name()
              + " returns "
              + member.method().getReturnType()
              + ", but must return "
              + wanted
              + advice);
    }
  }
}
