package dev.fermiac.processor.body;

import com.google.common.base.CaseFormat;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.Trees;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.processor.ir.OwnClass;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.spi.family.OwnFamily;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds which of the user's classes can be read as families. */
final class OwnClasses {
  /** Whether the body that is being read has made one. */
  boolean met;

  private final Library library;
  private final Trees trees;
  private final Map<TypeElement, OwnClass> known = new HashMap<>();

  OwnClasses(Library library, Trees trees) {
    this.library = library;
    this.trees = trees;
  }

  /** Returns the family that a class is, and asks for its methods to be read. */
  OwnClass require(TypeElement type, Tree creation) {
    OwnClass own = known.computeIfAbsent(type, each -> describe(each, creation));
    met = true;
    own.methods().values().forEach(method -> library.require(method, creation));
    return own;
  }

  /** Returns the family that a constructor or an instance method belongs to. */
  @Nullable OwnClass around(ExecutableElement method) {
    return method.getModifiers().contains(Modifier.STATIC)
        ? null
        : known.get(Hierarchy.owner(method));
  }

  @Nullable ExpressionTree initializer(VariableElement field) {
    return trees.getTree(field) instanceof VariableTree tree ? tree.getInitializer() : null;
  }

  private OwnClass describe(TypeElement type, Tree creation) {
    List<TypeElement> hierarchy = Hierarchy.of(type);
    boolean discrete = hierarchy.contains(library.element(Int.class));
    TypeElement kind = library.element(discrete ? Int.class : Real.class);
    ClassTree tree = Unreadable.ifNull(trees.getTree(type), creation);
    Unreadable.unless(
        hierarchy.contains(kind)
            && !(discrete && hierarchy.contains(library.element(Real.class)))
            && !Hierarchy.of(library.model).contains(type)
            && !type.getModifiers().contains(Modifier.ABSTRACT)
            && type.getSuperclass().toString().matches("java\\.lang\\.(Object|Record)")
            && tree.getMembers().stream()
                .noneMatch(member -> member instanceof BlockTree block && !block.isStatic()),
        creation);
    List<VariableElement> fields =
        ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
            .filter(field -> !field.getModifiers().contains(Modifier.STATIC))
            .filter(field -> field.getConstantValue() == null)
            .toList();
    Set<TypeKind> held = Set.of(TypeKind.DOUBLE, TypeKind.INT, TypeKind.BOOLEAN);
    Unreadable.unless(
        fields.stream().allMatch(field -> held.contains(field.asType().getKind())), creation);
    return new OwnClass(
        type.getSimpleName().toString(), discrete, fields, methods(type, kind, creation));
  }

  /** Any other method that is named as a distribution's would be called in place of ours. */
  private Map<OwnFamily.Method, ExecutableElement> methods(
      TypeElement type, TypeElement kind, Tree creation) {
    Map<String, ExecutableElement> standard =
        ElementFilter.methodsIn(kind.getEnclosedElements()).stream()
            .collect(Collectors.toMap(m -> m.getSimpleName().toString(), m -> m, (a, b) -> a));
    Map<OwnFamily.Method, ExecutableElement> methods = new EnumMap<>(OwnFamily.Method.class);
    for (TypeElement each : Hierarchy.of(type)) {
      for (ExecutableElement method : ElementFilter.methodsIn(each.getEnclosedElements())) {
        ExecutableElement ours = standard.get(method.getSimpleName().toString());
        if (ours == null
            || Hierarchy.of(kind).contains(each)
            || method.getParameters().size() != ours.getParameters().size()) {
          continue;
        }
        OwnFamily.Method role = role(method);
        Unreadable.unless(each.equals(type) && argument(method) == argument(ours), creation);
        methods.put(Unreadable.ifNull(role, creation), method);
      }
    }
    Unreadable.unless(methods.containsKey(OwnFamily.Method.LOG_DENSITY), creation);
    return methods;
  }

  private static TypeKind argument(ExecutableElement method) {
    return method.getParameters().get(0).asType().getKind();
  }

  private static OwnFamily.@Nullable Method role(ExecutableElement method) {
    for (OwnFamily.Method role : OwnFamily.Method.values()) {
      if (method
          .getSimpleName()
          .contentEquals(CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, role.name()))) {
        return role;
      }
    }
    return null;
  }
}
