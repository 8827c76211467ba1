package dev.fermiac.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.fermiac.processor.ir.Type;
import java.util.Locale;
import javax.lang.model.element.Modifier;

/** Writes a sampler's constants. */
final class Handles {
  /** A class's initializer holds 64 KB, and each handle takes 15 bytes of it. */
  static final int MOST = 4000;

  private Handles() {}

  /** Returns the handle of a node whose values together have this type. */
  static FieldSpec field(String constant, String original, ClassName model, int node, Type whole) {
    Type value = whole.base();
    ClassName raw = ClassName.get("dev.fermiac", Api.kind(value) + "Handle");
    boolean choice = value instanceof Type.Enumeration;
    TypeName type =
        choice
            ? ParameterizedTypeName.get(raw, model, Api.name(value))
            : ParameterizedTypeName.get(raw, model);
    String factory =
        Api.kind(value).toLowerCase(Locale.ROOT) + (whole.rank() > 0 ? "Handles" : "Handle");
    return FieldSpec.builder(
            whole.rank() > 0
                ? ParameterizedTypeName.get(Api.ARRAY_HANDLE, model, type, Api.name(whole))
                : type,
            constant,
            Modifier.PUBLIC,
            Modifier.STATIC,
            Modifier.FINAL)
        .addJavadoc("The handle of $L.\n", JavaNames.inJavadoc(original))
        .initializer(
            "$L(graph, $L$L)",
            factory,
            node,
            choice ? CodeBlock.of(", $T.class", Api.name(value)) : "")
        .build();
  }
}
