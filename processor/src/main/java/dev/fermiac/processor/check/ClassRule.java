package dev.fermiac.processor.check;

import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.ModelReader;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** The sampler must be able to name the model's class, and to make or take an instance. */
final class ClassRule {
  private ClassRule() {}

  static void check(ModelSpec spec, Elements elements, Report report) {
    TypeElement type = spec.type();
    checkReachable(type, report);
    if (type.getKind() == ElementKind.ENUM || type.getKind() == ElementKind.ANNOTATION_TYPE) {
      report.error(type, "@Model goes on a record, a class or an interface");
    }
    if (spec.members().stream().noneMatch(member -> member.role().random())) {
      report.error(
          type,
          type.getSimpleName()
              + " has no variables. Annotate a method with @Variable, @Cpt or @Observed");
    }
    List<ExecutableElement> methods = ModelReader.methods(type, elements);
    if (type.getModifiers().contains(Modifier.ABSTRACT)
        || type.getKind() == ElementKind.INTERFACE) {
      checkImplementable(type, methods, report);
    }
    Set<ExecutableElement> visible = new HashSet<>(methods);
    for (TypeElement ancestor : Hierarchy.of(type)) {
      for (ExecutableElement replaced : ElementFilter.methodsIn(ancestor.getEnclosedElements())) {
        if (!visible.contains(replaced) && !Role.of(replaced).isEmpty()) {
          methods.stream()
              .filter(
                  method -> Role.of(method).isEmpty() && elements.overrides(method, replaced, type))
              .forEach(
                  method ->
                      report.error(
                          method,
                          method.getSimpleName()
                              + " overrides an annotated method, so it needs "
                              + Role.of(replaced).get(0)
                              + " too"));
        }
      }
    }
  }

  static void checkReachable(TypeElement type, Report report) {
    if (!Hierarchy.visible(type, type)) {
      report.error(
          type,
          "A model must not be private, or inside a private class: its sampler has to name it");
    }
    if (type.getNestingKind().isNested()
        && type.getKind() == ElementKind.CLASS
        && !type.getModifiers().contains(Modifier.STATIC)) {
      report.error(type, "A nested model must be static. Add static to " + type.getSimpleName());
    }
    if (!type.getTypeParameters().isEmpty()) {
      report.error(
          type, "A model cannot have type parameters. Remove them from " + type.getSimpleName());
    }
  }

  private static void checkImplementable(
      TypeElement type, List<ExecutableElement> methods, Report report) {
    if (type.getModifiers().contains(Modifier.SEALED)) {
      report.error(type, "An abstract model cannot be sealed: its sampler implements it");
    }
    List<ExecutableElement> constructors = ElementFilter.constructorsIn(type.getEnclosedElements());
    if (!constructors.isEmpty()
        && constructors.stream().allMatch(c -> c.getModifiers().contains(Modifier.PRIVATE))) {
      report.error(
          type,
          "An abstract model needs a constructor that is not private, for its sampler to mirror");
    }
    for (ExecutableElement method : methods) {
      if (method.getModifiers().contains(Modifier.ABSTRACT) && Role.of(method).isEmpty()) {
        report.error(
            method,
            method.getSimpleName()
                + " is abstract but has no @Cpt. Give it a table or a body; data belong in fields");
      }
    }
  }
}
