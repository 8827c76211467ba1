package dev.fermiac.processor.model;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.palantir.javapoet.ClassName;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.IntVector;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealMatrix;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.processor.ir.Type;
import java.util.Map;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Turns the compiler's types into ours. */
public final class TypeReader {
  private final TypeElement model;

  public TypeReader(TypeElement model) {
    this.model = model;
  }

  /** Returns null for a type that readable code cannot use. */
  public @Nullable Type read(TypeMirror mirror) {
    if (mirror.getKind().isPrimitive() || mirror.getKind() == TypeKind.VOID) {
      return Type.Basic.valueOf(mirror.getKind().name());
    }
    if (mirror.getKind() == TypeKind.ARRAY) {
      Type element = read(((ArrayType) mirror).getComponentType());
      return element == null || element instanceof Type.Distribution
          ? null
          : new Type.ArrayOf(element);
    }
    if (mirror.getKind() != TypeKind.DECLARED) {
      return null;
    }
    TypeElement element = (TypeElement) ((DeclaredType) mirror).asElement();
    return builtIn(element) ? readResult(mirror) : read(element);
  }

  /** Reads a class that has no type arguments. */
  public @Nullable Type read(TypeElement element) {
    if (element.getKind() != ElementKind.ENUM) {
      return builtIn(element) ? distribution(element) : null;
    }
    ImmutableList<String> constants =
        element.getEnclosedElements().stream()
            .filter(each -> each.getKind() == ElementKind.ENUM_CONSTANT)
            .map(each -> each.getSimpleName().toString())
            .collect(toImmutableList());
    return Hierarchy.visible(element, model) && !constants.isEmpty()
        ? new Type.Enumeration(ClassName.get(element), constants)
        : null;
  }

  /** Reads an annotated method's result, which may also be a distribution of the user's own. */
  public @Nullable Type readResult(TypeMirror mirror) {
    if (!(mirror instanceof DeclaredType declared) || mirror.getKind() != TypeKind.DECLARED) {
      return read(mirror);
    }
    TypeElement element = (TypeElement) declared.asElement();
    if (isChoice(element) && declared.getTypeArguments().size() == 1) {
      return read(declared.getTypeArguments().get(0)) instanceof Type.Enumeration states
          ? new Type.Distribution(states)
          : null;
    }
    return element.getKind() == ElementKind.ENUM ? read(element) : distribution(element);
  }

  public static boolean isChoice(TypeElement element) {
    return element.getQualifiedName().contentEquals(Choice.class.getName());
  }

  private static boolean builtIn(TypeElement element) {
    return Hierarchy.packageOf(element).getQualifiedName().contentEquals(Type.DISTRIBUTIONS);
  }

  private static @Nullable Type distribution(TypeElement element) {
    Map<String, Type> values =
        Map.of(
            Bool.class.getName(),
            Type.Basic.BOOLEAN,
            Int.class.getName(),
            Type.Basic.INT,
            Real.class.getName(),
            Type.Basic.DOUBLE,
            RealVector.class.getName(),
            Type.Basic.DOUBLE.withDimensions(1),
            IntVector.class.getName(),
            Type.Basic.INT.withDimensions(1),
            RealMatrix.class.getName(),
            Type.Basic.DOUBLE.withDimensions(2));
    for (TypeElement each : Hierarchy.of(element)) {
      Type value = values.get(each.getQualifiedName().toString());
      if (value != null) {
        return new Type.Distribution(value);
      }
    }
    return null;
  }
}
