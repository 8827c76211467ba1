package dev.fermiac.processor.check;

import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import dev.fermiac.spi.text.Spelling;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Each parameter names something, and has the type in which that arrives. */
final class ParameterRule {
  private ParameterRule() {}

  static void check(ModelSpec spec, Report report) {
    for (Member member : spec.members()) {
      for (Member.Parameter parameter : member.parameters()) {
        String problem = problem(spec, member, parameter);
        if (problem != null) {
          report.error(parameter.element(), problem);
        }
      }
    }
  }

  private static @Nullable String problem(
      ModelSpec spec, Member member, Member.Parameter parameter) {
    String name = parameter.name();
    Member source = spec.find(name);
    if (source == null) {
      String subject = parameter.subject();
      return spec.find(subject) != null
          ? subject + " is a plate, which has no previous value. Remove @Previous"
          : member.name()
              + " has an unknown parent "
              + subject
              + ". "
              + advice(spec, member, subject);
    }

    if (source.role() == Role.PLATE) {
      return parameter.type() == Type.Basic.INT
          ? null
          : name
              + " is a plate's index, so its type must be int, not "
              + parameter.element().asType();
    }
    if (parameter.isStep()) {
      return parameter.type() == Type.Basic.INT && !parameter.isPrevious()
          ? null
          : "@Step goes on an int parameter that is not @Previous";
    }
    if (member.role() == Role.INPUT) {
      return "The input "
          + member.name()
          + " can take only plate indices and a @Step. Remove "
          + name
          + ", or make it @Derived";
    }
    if (!source.wellTyped() || spec.takesWhole(parameter)) {
      return null;
    }
    List<String> plates = spec.plates(source);
    String whole = spec.wholeType(source) + " " + parameter.subject();
    if (!source.value().equals(parameter.type())) {
      return name
          + " has the wrong type in "
          + member.name()
          + ": it is "
          + parameter.element().asType()
          + ", but must be "
          + source.value()
          + (plates.isEmpty()
              ? ""
              : " for one element, or " + spec.wholeType(source) + " for all of them");
    }
    List<String> missing =
        plates.stream().filter(plate -> !spec.plates(member).contains(plate)).toList();
    if (missing.isEmpty()) {
      return null;
    }
    return name
        + " exists once for each "
        + String.join(" and ", plates)
        + ", but "
        + member.name()
        + " is not in plate "
        + missing.get(0)
        + ". Take them all as `"
        + whole
        + "` and index that, or add `int "
        + missing.get(0)
        + "`";
  }

  private static String advice(ModelSpec spec, Member member, String name) {
    if (spec.members().stream().anyMatch(other -> other.name().equals(name))) {
      return "A factor, a proposal or an @Initial method cannot be a parent; share the value through a @Derived method";
    }
    for (Element each : spec.type().getEnclosedElements()) {
      if (each.getSimpleName().contentEquals(name)) {
        boolean data =
            each.getKind() != ElementKind.METHOD
                || ElementFilter.fieldsIn(spec.type().getEnclosedElements()).stream()
                    .anyMatch(f -> f.getSimpleName().contentEquals(name));
        return data
            ? "That is a field: remove the parameter, and read the field in the body"
            : "That method has no annotation; mark it @Variable or @Derived";
      }
    }
    List<String> others =
        spec.names().stream().filter(other -> !other.equals(member.name())).toList();
    return "A parameter is named after a variable, a derived value, an input or a plate. "
        + Spelling.suggestion(name, others);
  }
}
