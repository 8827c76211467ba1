package dev.fermiac.processor.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;

/** Questions about classes that the compiler's own utilities do not answer. */
public final class Hierarchy {
  private Hierarchy() {}

  /** Returns a type and then all that it extends or implements, nearest first. */
  public static List<TypeElement> of(TypeElement type) {
    List<TypeElement> types = new ArrayList<>(List.of(type));
    for (int i = 0; i < types.size(); i++) {
      Stream.concat(Stream.of(types.get(i).getSuperclass()), types.get(i).getInterfaces().stream())
          .filter(parent -> parent.getKind() == TypeKind.DECLARED)
          .map(parent -> (TypeElement) ((DeclaredType) parent).asElement())
          .filter(parent -> !types.contains(parent))
          .forEach(types::add);
    }
    return types;
  }

  public static PackageElement packageOf(Element element) {
    return element instanceof PackageElement found
        ? found
        : packageOf(requireNonNull(element.getEnclosingElement()));
  }

  public static TypeElement owner(Element member) {
    return (TypeElement) requireNonNull(member.getEnclosingElement());
  }

  /** Returns whether generated code beside the model can name an element. */
  public static boolean visible(Element element, TypeElement model) {
    if (element instanceof PackageElement) {
      return true;
    }
    Set<Modifier> modifiers = element.getModifiers();
    boolean own =
        modifiers.contains(Modifier.PUBLIC)
            || (!modifiers.contains(Modifier.PRIVATE)
                && packageOf(element).equals(packageOf(model)));
    return own && visible(requireNonNull(element.getEnclosingElement()), model);
  }
}
