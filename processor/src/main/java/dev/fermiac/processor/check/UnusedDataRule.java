package dev.fermiac.processor.check;

import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import dev.fermiac.processor.model.TypeReader;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.util.ElementFilter;

/** Points out data that look meant for a variable, which would ignore them and give its prior. */
final class UnusedDataRule {
  private UnusedDataRule() {}

  static void check(ModelSpec spec, Report report) {
    TypeReader types = new TypeReader(spec.type());
    Set<String> fields =
        ElementFilter.fieldsIn(spec.type().getEnclosedElements()).stream()
            .filter(field -> !field.getModifiers().contains(Modifier.STATIC))
            .map(field -> field.getSimpleName().toString())
            .collect(Collectors.toSet());
    for (ExecutableElement method : ElementFilter.methodsIn(spec.type().getEnclosedElements())) {
      String name = method.getSimpleName().toString();
      Member named = spec.find(name);
      boolean forgotten =
          named == null
              && Role.of(method).isEmpty()
              && !method.getParameters().isEmpty()
              && types.readResult(method.getReturnType()) instanceof Type.Distribution;
      if (fields.contains(name) && (forgotten || Role.of(method).contains(Role.VARIABLE))) {
        report.note(
            method,
            "The field "
                + name
                + " is not taken as observations of the method "
                + name
                + ". If it should be, mark the method @Observed");
      }
    }
  }
}
