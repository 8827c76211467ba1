package dev.fermiac.processor.body;

import com.google.common.collect.Iterables;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import dev.fermiac.processor.model.Hierarchy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Resolves the names of types, fields and methods as Java would within one class. */
final class Resolver {
  private final Elements elements;
  private final TypeElement owner;
  private final CompilationUnitTree file;
  private final Map<TypeElement, Map<String, List<Element>>> members;

  Resolver(
      Elements elements,
      TypeElement owner,
      CompilationUnitTree file,
      Map<TypeElement, Map<String, List<Element>>> cache) {
    this.elements = elements;
    this.owner = owner;
    this.file = file;
    members = cache;
  }

  /** Returns the members of one kind with a name that code in this class can mean. */
  <T extends Element> List<T> members(TypeElement type, String name, Class<T> kind) {
    return allMembers(type, name, kind).stream().filter(this::callable).toList();
  }

  /** Returns the members of one kind with a name, without those hidden or overridden. */
  <T extends Element> List<T> allMembers(TypeElement type, String name, Class<T> kind) {
    Map<String, List<Element>> byName =
        members.computeIfAbsent(
            type,
            t ->
                elements.getAllMembers(t).stream()
                    .collect(
                        Collectors.<Element, String>groupingBy(m -> m.getSimpleName().toString())));
    List<T> found =
        byName.getOrDefault(name, List.of()).stream()
            .filter(kind::isInstance)
            .map(kind::cast)
            .toList();
    return found.stream()
        .filter(m -> found.stream().noneMatch(other -> replaces(other, m, type)))
        .toList();
  }

  /**
   * The compiler lists methods that overloading must pass over, since this class cannot call them.
   */
  boolean callable(Element member) {
    if (!(member instanceof ExecutableElement)) {
      return true;
    }
    TypeElement home = Hierarchy.owner(member);
    Set<Modifier> modifiers = member.getModifiers();
    if (modifiers.contains(Modifier.PRIVATE)) {
      return !Collections.disjoint(nest(home), nest(owner));
    }
    return modifiers.contains(Modifier.PUBLIC)
        || Hierarchy.packageOf(home).equals(Hierarchy.packageOf(owner))
        || (modifiers.contains(Modifier.PROTECTED)
            && nest(owner).stream().anyMatch(each -> Hierarchy.of(each).contains(home)));
  }

  /** Returns a class and those around it, innermost first. */
  private static List<TypeElement> nest(TypeElement type) {
    List<TypeElement> nest = new ArrayList<>();
    for (Element at = type; at instanceof TypeElement each; at = at.getEnclosingElement()) {
      nest.add(each);
    }
    return nest;
  }

  boolean replaces(Element other, Element member, TypeElement type) {
    boolean overrides =
        other instanceof ExecutableElement a
            && member instanceof ExecutableElement b
            && elements.overrides(a, b, type);
    return overrides || elements.hides(other, member);
  }

  /** Finds an unqualified name in the enclosing classes, and then among the static imports. */
  <T extends Element> List<T> unqualified(String name, Class<T> kind) {
    for (TypeElement type : nest(owner)) {
      List<T> found = members(type, name, kind);
      if (!found.isEmpty()) {
        return found;
      }
    }
    List<T> single = imported(name, name, kind);
    return single.isEmpty() && kind != TypeElement.class ? imported("*", name, kind) : single;
  }

  private <T extends Element> List<T> imported(String last, String name, Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (ImportTree declaration : file.getImports()) {
      String path = dotted(declaration.getQualifiedIdentifier());
      if (!path.endsWith("." + last) || !(declaration.isStatic() || kind == TypeElement.class)) {
        continue;
      }
      String container = path.substring(0, path.length() - last.length() - 1);
      TypeElement type = elements.getTypeElement(container);
      if (type != null) {
        members(type, name, kind).stream()
            .filter(
                m ->
                    m.getModifiers().contains(Modifier.STATIC)
                        && !m.getModifiers().contains(Modifier.PRIVATE))
            .forEach(found::add);
      } else if (kind == TypeElement.class) {
        Stream.ofNullable(elements.getTypeElement(container + "." + name))
            .map(kind::cast)
            .forEach(found::add);
      }
    }
    return found.stream().distinct().toList();
  }

  /** Spells a name, or nothing for another tree. Its own text escapes all that is not ASCII. */
  static String dotted(Tree tree) {
    if (tree instanceof MemberSelectTree select) {
      return dotted(select.getExpression()) + "." + select.getIdentifier();
    }
    return tree instanceof IdentifierTree identifier ? identifier.getName().toString() : "";
  }

  /** Returns the class that a simple or qualified name stands for. */
  @Nullable TypeElement type(Tree tree) {
    if (tree instanceof IdentifierTree identifier) {
      return simpleType(identifier.getName().toString());
    }
    if (!(tree instanceof MemberSelectTree select)) {
      return null;
    }
    TypeElement outer = type(select.getExpression());
    if (outer == null) {
      return SourceVersion.isName(dotted(tree)) ? elements.getTypeElement(dotted(tree)) : null;
    }
    return Iterables.getFirst(
        members(outer, select.getIdentifier().toString(), TypeElement.class), null);
  }

  private @Nullable TypeElement simpleType(String name) {
    String home = Hierarchy.packageOf(owner).getQualifiedName().toString();
    return unqualified(name, TypeElement.class).stream()
        .findFirst()
        .or(
            () ->
                Optional.ofNullable(
                    elements.getTypeElement(home.isEmpty() ? name : home + "." + name)))
        .or(() -> imported("*", name, TypeElement.class).stream().findFirst())
        .orElseGet(() -> elements.getTypeElement("java.lang." + name));
  }
}
