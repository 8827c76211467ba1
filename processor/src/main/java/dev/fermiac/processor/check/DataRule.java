package dev.fermiac.processor.check;

import com.google.common.collect.ImmutableMap;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import dev.fermiac.processor.model.TypeReader;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** An observed variable has a field with one dimension for each plate, of a type that fits. */
final class DataRule {
  private static final ImmutableMap<String, Type> BOXES =
      ImmutableMap.of(
          "java.lang.Double",
          Type.Basic.DOUBLE,
          "java.lang.Float",
          Type.Basic.FLOAT,
          "java.lang.Long",
          Type.Basic.LONG,
          "java.lang.Integer",
          Type.Basic.INT,
          "java.lang.Short",
          Type.Basic.SHORT,
          "java.lang.Byte",
          Type.Basic.BYTE,
          "java.lang.Boolean",
          Type.Basic.BOOLEAN);

  private DataRule() {}

  static void check(ModelSpec spec, Report report) {
    for (Member member : spec.members(Role.OBSERVED)) {
      if (!member.wellTyped()) {
        continue;
      }
      String wanted = spec.dataType(member) + " " + member.name();
      Optional<VariableElement> field = spec.dataField(member);
      if (field.isEmpty()) {
        report.error(
            member.method(),
            "@Observed "
                + member.name()
                + " has no field for its data. Add `"
                + wanted
                + "` to "
                + spec.type().getSimpleName()
                + ", or use @Variable and give the value at run time");
      } else if (!fits(
          field.get().asType(), spec.dataType(member).rank(), member.value().base(), spec)) {
        report.error(
            member.method(),
            "The field of @Observed "
                + member.name()
                + " has the wrong type: it is "
                + field.get().asType()
                + ", but should be `"
                + wanted
                + "`, with one dimension "
                + (spec.stepped(member) ? "for the steps, and then one " : "")
                + "for each plate index that the method takes");
      } else if (!Hierarchy.visible(Hierarchy.owner(field.get()), spec.type())) {
        report.error(
            member.method(),
            "The field "
                + member.name()
                + " is in a class that the sampler cannot name. Make that class visible");
      }
    }
  }

  private static boolean fits(TypeMirror type, int rank, Type value, ModelSpec spec) {
    String name = type instanceof DeclaredType declared ? declared.asElement().toString() : "";
    if (rank > 0) {
      List<? extends TypeMirror> inner =
          type instanceof ArrayType array
              ? List.of(array.getComponentType())
              : name.matches("java\\.util\\.(Array)?List")
                  ? ((DeclaredType) type).getTypeArguments()
                  : List.of();
      return inner.size() == 1 && fits(inner.get(0), rank - 1, value, spec);
    }
    Type element =
        BOXES.containsKey(name) ? BOXES.get(name) : new TypeReader(spec.type()).read(type);
    return element != null
        && (value.numeric()
            ? element.numeric() && element != Type.Basic.CHAR
            : element.equals(value));
  }
}
