package dev.fermiac.processor.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Location;
import dev.fermiac.processor.ir.OwnClass;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.TypeReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What the names in one method stand for, as its reading goes on. */
final class Scope {
  final Library library;
  final Resolver resolver;
  final ExecutableElement method;

  /** What each expression was read from. */
  final IdentityHashMap<Expr, Tree> sources = new IdentityHashMap<>();

  /** Within a user's family, the locals that stand for its fields. */
  final Map<VariableElement, Local> fields = new LinkedHashMap<>();

  private final boolean inFamily;
  private final CompilationUnitTree file;
  private final Deque<Map<String, Local>> blocks = new ArrayDeque<>();

  Scope(Library library, Resolver resolver, ExecutableElement method, CompilationUnitTree file) {
    this.library = library;
    this.resolver = resolver;
    this.method = method;
    this.file = file;
    blocks.push(new HashMap<>());
    OwnClass own = library.own.around(method);
    inFamily = own != null;
    for (VariableElement field : own == null ? List.<VariableElement>of() : own.fields()) {
      Type type = requireNonNull(library.types.read(field.asType()));
      fields.put(field, new Local(field.getSimpleName().toString(), type));
    }
  }

  /** Returns the type that a method returns, or that a constructor makes. */
  static @Nullable Type result(ExecutableElement method, TypeReader types) {
    return types.readResult(
        method.getKind() == ElementKind.CONSTRUCTOR
            ? Hierarchy.owner(method).asType()
            : method.getReturnType());
  }

  boolean constructs() {
    return method.getKind() == ElementKind.CONSTRUCTOR;
  }

  /** Returns the parameters that stand for {@code this}, which come before a method's own. */
  List<Local> receiver() {
    return constructs() ? List.of() : List.copyOf(fields.values());
  }

  List<Expr> fieldValues() {
    return fields.values().stream().<Expr>map(Expr.Read::new).toList();
  }

  /** Returns whether an instance member belongs to the user's family that this method is in. */
  boolean ofFamily(Element member) {
    return inFamily && Hierarchy.owner(member).equals(Hierarchy.owner(method));
  }

  /** Reads a field's initializer, which cannot see the constructor's parameters. */
  <T> T withoutLocals(Supplier<T> reading) {
    List<Map<String, Local>> hidden = List.copyOf(blocks);
    blocks.clear();
    T result = nested(reading);
    blocks.addAll(hidden);
    return result;
  }

  <T> T nested(Supplier<T> reading) {
    blocks.push(new HashMap<>());
    T result = reading.get();
    blocks.pop();
    return result;
  }

  Local declare(String name, Type type) {
    Local local = new Local(name, type);
    blocks.getFirst().put(name, local);
    return local;
  }

  @Nullable Local local(String name) {
    return blocks.stream()
        .map(block -> block.get(name))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  Location at(Tree tree) {
    return new Location(tree, file);
  }

  /**
   * Returns the class that an expression names, or null if it is a value. A variable comes first.
   */
  @Nullable TypeElement namedType(ExpressionTree tree) {
    ExpressionTree first = tree;
    while (first instanceof MemberSelectTree select) {
      first = select.getExpression();
    }
    if (!(first instanceof IdentifierTree identifier) || isThis(first)) {
      return null;
    }
    String name = identifier.getName().toString();
    return local(name) != null || !resolver.unqualified(name, VariableElement.class).isEmpty()
        ? null
        : resolver.type(tree);
  }

  static boolean isThis(ExpressionTree tree) {
    return tree instanceof IdentifierTree identifier && identifier.getName().contentEquals("this");
  }

  /** Reads a type as it is written in a declaration or a cast. */
  Type type(Tree tree) {
    if (tree instanceof PrimitiveTypeTree primitive) {
      return Type.Basic.valueOf(primitive.getPrimitiveTypeKind().name());
    }
    if (tree instanceof ArrayTypeTree array) {
      Type element = type(array.getType());
      Unreadable.unless(!(element instanceof Type.Distribution), tree);
      return new Type.ArrayOf(element);
    }
    if (tree instanceof ParameterizedTypeTree generic) {
      Unreadable.unless(
          TypeReader.isChoice(Unreadable.ifNull(resolver.type(generic.getType()), tree))
              && generic.getTypeArguments().size() == 1,
          tree);
      return new Type.Distribution(type(generic.getTypeArguments().get(0)));
    }
    return Unreadable.ifNull(
        library.types.readResult(Unreadable.ifNull(resolver.type(tree), tree).asType()), tree);
  }

  /** Reads a field: a constant's value, or else a piece of data. */
  Expr field(List<VariableElement> candidates, Tree use) {
    Unreadable.unless(candidates.size() == 1, use);
    VariableElement field = candidates.get(0);
    Local held = fields.get(field);
    if (held != null) {
      return new Expr.Read(held);
    }
    Object constant = field.getConstantValue();
    if (constant instanceof String) {
      return new Expr.Literal(Type.Basic.TEXT, constant);
    }
    Type type = Unreadable.ifNull(library.types.read(field.asType()), use);
    if (constant != null || field.getKind() == ElementKind.ENUM_CONSTANT) {
      return new Expr.Literal(type, constant != null ? constant : field.getSimpleName().toString());
    }
    Set<Modifier> modifiers = field.getModifiers();
    boolean fixed =
        modifiers.contains(Modifier.STATIC) ? modifiers.contains(Modifier.FINAL) : ofModel(field);
    Unreadable.unless(fixed && Hierarchy.visible(Hierarchy.owner(field), library.model), use);
    return new Expr.Data(type, field);
  }

  /** Returns whether an instance member is the model's, and so within this method's reach. */
  boolean ofModel(Element member) {
    return !method.getModifiers().contains(Modifier.STATIC)
        && !inFamily
        && Hierarchy.of(library.model).contains(Hierarchy.owner(member));
  }
}
