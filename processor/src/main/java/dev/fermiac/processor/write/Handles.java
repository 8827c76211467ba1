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

  /**
   * Returns the handle of a node whose values together, at one step if it has steps, have this
   * type.
   */
  static FieldSpec field(
      String constant, String original, ClassName model, int node, Type whole, boolean stepped) {
    Type value = whole.base();
    String suffix = stepped ? "Series" : "Handle";
    ClassName raw =
        ClassName.get("dev.fermiac", Api.kind(value) + (whole.rank() > 0 ? "Handle" : suffix));
    boolean choice = value instanceof Type.Enumeration;
    TypeName type =
        choice
            ? ParameterizedTypeName.get(raw, model, Api.name(value))
            : ParameterizedTypeName.get(raw, model);
    String factory =
        Api.kind(value).toLowerCase(Locale.ROOT)
            + (whole.rank() == 0 ? suffix : stepped ? "ArraySeries" : "Handles");
    return FieldSpec.builder(
            whole.rank() > 0
                ? ParameterizedTypeName.get(
                    ClassName.get("dev.fermiac", "Array" + suffix), model, type, Api.name(whole))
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
