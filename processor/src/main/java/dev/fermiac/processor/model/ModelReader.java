package dev.fermiac.processor.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Collects a model's annotated methods, inherited ones too. */
public final class ModelReader {
  private ModelReader() {}

  public static ModelSpec read(TypeElement type, Elements elements) {
    TypeReader types = new TypeReader(type);
    List<Member> members = new ArrayList<>();
    for (ExecutableElement method : methods(type, elements)) {
      List<Role> roles = Role.of(method);
      if (!roles.isEmpty()) {
        List<Member.Parameter> parameters =
            method.getParameters().stream()
                .map(p -> new Member.Parameter(p, types.read(p.asType())))
                .toList();
        members.add(
            new Member(
                method.getSimpleName().toString(),
                method,
                roles.get(0),
                types.readResult(method.getReturnType()),
                parameters));
      }
    }
    return new ModelSpec(type, members);
  }

  /** Returns the methods of a type and its supertypes, without those that are overridden. */
  public static List<ExecutableElement> methods(TypeElement type, Elements elements) {
    Map<String, List<ExecutableElement>> byName = new LinkedHashMap<>();
    for (TypeElement each : Hierarchy.of(type)) {
      for (ExecutableElement method : ElementFilter.methodsIn(each.getEnclosedElements())) {
        byName
            .computeIfAbsent(method.getSimpleName().toString(), name -> new ArrayList<>())
            .add(method);
      }
    }
    return byName.values().stream()
        .flatMap(
            same ->
                same.stream()
                    .filter(
                        m ->
                            same.stream()
                                .noneMatch(
                                    other ->
                                        elements.overrides(other, m, type)
                                            || elements.hides(other, m))))
        .toList();
  }

  /** Returns whether the model mentions a type that another processor may still generate. */
  public static boolean incomplete(ModelSpec spec) {
    Stream<TypeMirror> signatures =
        spec.members().stream()
            .flatMap(
                m ->
                    Stream.concat(
                        Stream.of(m.method().getReturnType()),
                        m.method().getParameters().stream().map(Element::asType)));
    Stream<TypeMirror> parents =
        Stream.concat(Stream.of(spec.type().getSuperclass()), spec.type().getInterfaces().stream());
    return Stream.concat(signatures, parents).anyMatch(ModelReader::unresolved);
  }

  private static boolean unresolved(TypeMirror type) {
    return switch (type.getKind()) {
      case ERROR -> true;
      case ARRAY -> unresolved(((ArrayType) type).getComponentType());
      case DECLARED ->
          ((DeclaredType) type).getTypeArguments().stream().anyMatch(ModelReader::unresolved);
      default -> false;
    };
  }
}
