package dev.fermiac.processor.check;

import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/** An annotated method has one role and one name, and generated code can call it. */
final class MethodRule {
  private MethodRule() {}

  static void check(ModelSpec spec, Report report) {
    for (Member member : spec.members()) {
      ExecutableElement method = member.method();
      Set<Modifier> modifiers = method.getModifiers();
      String name = member.name();
      if (spec.type().getRecordComponents().stream()
              .anyMatch(component -> method.equals(component.getAccessor()))
          && member.role().random()) {
        report.error(
            spec.type(),
            member.role()
                + " goes on a method that returns the distribution of "
                + name
                + ", not on the record component");
      }
      if (Role.of(method).size() > 1) {
        report.error(
            method,
            name
                + " is marked "
                + Role.of(method)
                + ", but can have only one role. Keep one of them");
      }
      if (modifiers.contains(Modifier.PRIVATE)) {
        report.error(method, name + " must not be private. Remove the modifier");
      } else if (!modifiers.contains(Modifier.PUBLIC)
          && !Hierarchy.packageOf(method).equals(Hierarchy.packageOf(spec.type()))) {
        report.error(
            spec.type(), name + " is inherited from another package, so it must be public");
      }
      if (modifiers.contains(Modifier.ABSTRACT) != (member.role() == Role.TABLE)) {
        report.error(
            method,
            member.role() == Role.TABLE
                ? name
                    + " has both a @Cpt and a body. Make it abstract, in an interface or abstract class, or use @Variable"
                : name + " needs a body. Only a @Cpt method is abstract");
      }
      if (!method.getTypeParameters().isEmpty() || !method.getThrownTypes().isEmpty()) {
        report.error(method, name + " cannot have type parameters or a throws clause. Remove them");
      }
      if (member.nameable() && !member.equals(spec.find(name))) {
        report.error(
            method,
            "Two annotated methods are named "
                + name
                + ", so a parameter could mean either. Rename one");
      }
    }
  }
}
