package dev.fermiac.processor.body;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.ModelReader;
import dev.fermiac.processor.model.TypeReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Reads methods on demand: one annotated method, and every helper that it reaches. */
final class Library {
  private static final int LONGEST_QUOTATION = 60;

  /** How a tree prints a character beyond ASCII, where the user wrote the character itself. */
  private static final Pattern ESCAPE = Pattern.compile("(?<!\\\\)\\\\u(?!00[0-9])([0-9a-f]{4})");

  final TypeElement model;
  final TypeReader types;
  final OwnClasses own;
  private final Elements elements;
  private final Trees trees;
  private final Supplier<List<ExecutableElement>> modelMethods;
  private final Map<TypeElement, Map<String, List<Element>>> memberCache = new HashMap<>();
  private final Map<ExecutableElement, TreePath> paths = new HashMap<>();
  private final Set<TypeElement> indexed = new HashSet<>();
  private final Set<ExecutableElement> wanted = new HashSet<>();
  private final Queue<ExecutableElement> pending = new ArrayDeque<>();

  Library(TypeElement model, Elements elements, Trees trees) {
    this.model = model;
    this.elements = elements;
    this.trees = trees;
    types = new TypeReader(model);
    own = new OwnClasses(this, trees);
    modelMethods = Suppliers.memoize(() -> ModelReader.methods(model, elements));
  }

  TypeElement element(Class<?> type) {
    return elements.getTypeElement(type.getName());
  }

  /**
   * Returns the source of a method that has a body in this compilation, or in the language's jar.
   */
  @Nullable TreePath source(ExecutableElement method) {
    TypeElement owner = Hierarchy.owner(method);
    if (indexed.add(owner)) {
      TreePath type = trees.getPath(owner);
      for (ExecutableElement each :
          Iterables.concat(
              ElementFilter.methodsIn(owner.getEnclosedElements()),
              ElementFilter.constructorsIn(owner.getEnclosedElements()))) {
        MethodTree tree = type == null ? null : trees.getTree(each);
        if (tree != null && tree.getBody() != null) {
          paths.put(each, new TreePath(type, tree));
        }
      }
    }
    return paths.computeIfAbsent(method, BundledSource::of);
  }

  /** Returns the model's methods and its supertypes', without those that are overridden. */
  List<ExecutableElement> modelMethods() {
    return modelMethods.get();
  }

  boolean isImplicitAccessor(ExecutableElement method) {
    return source(method) == null
        && Hierarchy.owner(method).equals(model)
        && model.getRecordComponents().stream()
            .anyMatch(component -> method.equals(component.getAccessor()));
  }

  /** Asks for a helper to be read too. */
  void require(ExecutableElement method, Tree call) {
    Unreadable.unless(source(method) != null && method.getTypeParameters().isEmpty(), call);
    if (wanted.add(method)) {
      pending.add(method);
    }
  }

  /** Returns a method that has a source, and then its helpers. */
  List<Routine> readWithHelpers(ExecutableElement method, Type result) {
    wanted.clear();
    pending.clear();
    List<Routine> routines = new ArrayList<>(List.of(read(method, result)));
    for (ExecutableElement helper = pending.poll(); helper != null; helper = pending.poll()) {
      routines.add(read(helper, requireNonNull(Scope.result(helper, types))));
    }
    return routines;
  }

  private Routine read(ExecutableElement method, Type result) {
    TreePath path = requireNonNull(source(method));
    CompilationUnitTree file = path.getCompilationUnit();
    Scope scope =
        new Scope(
            this, new Resolver(elements, Hierarchy.owner(method), file, memberCache), method, file);
    List<Local> parameters = new ArrayList<>(scope.receiver());
    for (VariableElement parameter : method.getParameters()) {
      parameters.add(
          scope.declare(
              parameter.getSimpleName().toString(),
              requireNonNull(types.readResult(parameter.asType()))));
    }
    Stmt.Block body;
    try {
      body = new StatementReader(scope, result).body((MethodTree) path.getLeaf());
    } catch (Unreadable e) {
      throw new Unreadable(e.culprit, e.impure, quote(file, e.culprit));
    }
    List<Stmt> statements = new ArrayList<>(body.children());
    Set<Expr> assigned =
        body.all(Expr.Assign.class).map(Expr.Assign::target).collect(Collectors.toSet());
    for (int k = 0; k < parameters.size(); k++) {
      Local local = parameters.get(k);
      if (assigned.contains(new Expr.Read(local))) {
        parameters.set(k, new Local(local.name(), local.type()));
        statements.add(0, new Stmt.Declare(local, new Expr.Read(parameters.get(k))));
      }
    }
    return new Routine(
        method,
        parameters,
        result,
        new Stmt.Block(statements),
        expr -> quote(file, scope.sources.getOrDefault(expr, path.getLeaf())));
  }

  private String quote(CompilationUnitTree file, Tree tree) {
    String text =
        ESCAPE
            .matcher(tree.toString().strip().replaceAll("\\s+", " "))
            .replaceAll(escape -> Character.toString(Integer.parseInt(escape.group(1), 16)));
    String name = file.getSourceFile().getName().replaceAll(".*[/\\\\]", "");
    long line =
        file.getLineMap()
            .getLineNumber(Math.max(0, trees.getSourcePositions().getStartPosition(file, tree)));
    return "`" + Ascii.truncate(text, LONGEST_QUOTATION, "...") + "` (" + name + ":" + line + ")";
  }
}
