package dev.fermiac.processor.body;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.palantir.javapoet.ClassName;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.fermiac.dsl.Functions;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Families;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.spi.family.Factory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads method calls: of distributions, of libraries, and of the user's own helpers. */
final class CallReader {
  private static final ImmutableSet<String> LIBRARIES =
      Stream.of(
              Math.class,
              StrictMath.class,
              Double.class,
              Integer.class,
              Long.class,
              Boolean.class,
              Functions.class)
          .map(Class::getName)
          .collect(ImmutableSet.toImmutableSet());

  /** The method that overloading chose, and its arguments with any variable ones in an array. */
  private record Match(ExecutableElement method, List<Type> parameters, List<Expr> arguments) {}

  private final Scope scope;
  private final ExpressionReader expressions;

  CallReader(Scope scope, ExpressionReader expressions) {
    this.scope = scope;
    this.expressions = expressions;
  }

  Expr read(MethodInvocationTree call) {
    if (call.getMethodSelect() instanceof IdentifierTree name) {
      return invoke(
          call, scope.resolver.unqualified(name.getName().toString(), ExecutableElement.class));
    }
    MemberSelectTree select = (MemberSelectTree) call.getMethodSelect();
    String name = select.getIdentifier().toString();
    TypeElement type =
        Scope.isThis(select.getExpression())
            ? Hierarchy.owner(scope.method)
            : scope.namedType(select.getExpression());
    if (type == null) {
      return onValue(call, expressions.read(select.getExpression()), name);
    }
    if (name.equals("values")
        && call.getArguments().isEmpty()
        && scope.library.types.read(type) instanceof Type.Enumeration states) {
      return new Expr.EnumValues(states);
    }
    return invoke(call, scope.resolver.members(type, name, ExecutableElement.class));
  }

  Expr read(NewClassTree creation) {
    Unreadable.unless(
        creation.getClassBody() == null && creation.getEnclosingExpression() == null, creation);
    TypeElement type = Unreadable.ifNull(scope.resolver.type(creation.getIdentifier()), creation);
    return construct(creation, type, creation.getArguments());
  }

  /** Reads the making of a user's family. */
  Expr construct(Tree call, TypeElement type, List<? extends ExpressionTree> arguments) {
    scope.library.own.require(type, call);
    Match match =
        choose(
            call,
            ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(scope.resolver::callable)
                .toList(),
            0,
            arguments.stream().map(expressions::read).toList());
    return ConstructorReader.call(scope, match.method, match.arguments, call);
  }

  private Expr onValue(MethodInvocationTree call, Expr receiver, String name) {
    List<? extends ExpressionTree> arguments = call.getArguments();
    if (receiver.type() instanceof Type.Enumeration
        && name.equals("ordinal")
        && arguments.isEmpty()) {
      return new Expr.Measure(receiver);
    }
    if (!(receiver.type() instanceof Type.Distribution distribution)) {
      throw new Unreadable(call);
    }
    Type value = distribution.value();
    TypeElement kind =
        value == Type.Basic.DOUBLE
            ? scope.library.element(Real.class)
            : value == Type.Basic.INT ? scope.library.element(Int.class) : null;
    List<ExecutableElement> factories =
        kind == null
            ? List.of()
            : scope.resolver.members(kind, name, ExecutableElement.class).stream()
                .filter(method -> factory(method) != null)
                .toList();
    if (!factories.isEmpty()) {
      Match match = choose(call, factories, 0, arguments.stream().map(expressions::read).toList());
      return distribution(
          call,
          match.method,
          Stream.concat(Stream.of(receiver), match.arguments.stream()).toList(),
          null);
    }
    boolean inverse = name.equals("quantile");
    Unreadable.unless(
        arguments.size() == 1
            && (name.equals("logDensity")
                || (value.numeric() && name.matches("quantile|cdf|logCdf|logSurvival"))),
        call);
    Expr argument = expressions.read(arguments.get(0), inverse ? Type.Basic.DOUBLE : value);
    return new Expr.Ask(inverse ? value : Type.Basic.DOUBLE, name, receiver, List.of(argument));
  }

  private Expr invoke(MethodInvocationTree call, List<ExecutableElement> candidates) {
    List<? extends ExpressionTree> trees = call.getArguments();
    Type states = null;
    if (!trees.isEmpty()
        && trees.get(0) instanceof MemberSelectTree first
        && first.getIdentifier().contentEquals("class")) {
      states = scope.type(first.getExpression());
      Unreadable.unless(states instanceof Type.Enumeration, call);
      candidates =
          candidates.stream()
              .filter(m -> factory(m) != null && !m.getTypeParameters().isEmpty())
              .toList();
    }
    int skipped = states == null ? 0 : 1;
    Unreadable.unless(!candidates.isEmpty(), call);
    List<Expr> arguments = trees.stream().skip(skipped).map(expressions::read).toList();
    Match match = choose(call, candidates, skipped, arguments);
    ExecutableElement method = match.method;
    if (factory(method) != null) {
      return distribution(call, method, match.arguments, states);
    }
    TypeElement owner = Hierarchy.owner(method);
    Type result = Unreadable.ifNull(Scope.result(method, scope.library.types), call);
    boolean isStatic = method.getModifiers().contains(Modifier.STATIC);
    // What makes an array is read as a helper, so that the array can be borrowed.
    if (isStatic && result.rank() == 0 && LIBRARIES.contains(owner.getQualifiedName().toString())) {
      if (method.getSimpleName().contentEquals("random")) {
        throw new Unreadable(call, /* impure= */ true);
      }
      return new Expr.Call(
          result, ClassName.get(owner), method.getSimpleName().toString(), match.arguments);
    }
    if (!isStatic && scope.ofFamily(method)) {
      return ofFamily(call, method, result, match.arguments);
    }
    Unreadable.unless(isStatic || scope.ofModel(method), call);
    return helper(call, isStatic ? method : asOverridden(method), result, match.arguments);
  }

  /** A family's methods hand its fields on to each other. */
  private Expr ofFamily(Tree call, ExecutableElement method, Type result, List<Expr> arguments) {
    TypeElement owner = Hierarchy.owner(method);
    if (scope.library.source(method) == null
        && owner.getRecordComponents().stream().anyMatch(c -> method.equals(c.getAccessor()))) {
      String name = method.getSimpleName().toString();
      return scope.field(scope.resolver.members(owner, name, VariableElement.class), call);
    }
    scope.library.require(method, call);
    return new Expr.Helper(
        result, method, Stream.concat(scope.fieldValues().stream(), arguments.stream()).toList());
  }

  /** An inherited body calls the model's own version of a method. */
  private ExecutableElement asOverridden(ExecutableElement method) {
    TypeElement model = scope.library.model;
    return scope
        .resolver
        .allMembers(model, method.getSimpleName().toString(), ExecutableElement.class)
        .stream()
        .filter(other -> scope.resolver.replaces(other, method, model))
        .findFirst()
        .orElse(method);
  }

  private Expr helper(
      MethodInvocationTree call, ExecutableElement method, Type result, List<Expr> arguments) {
    if (scope.library.isImplicitAccessor(method)) {
      return scope.field(
          scope.resolver.members(
              Hierarchy.owner(method), method.getSimpleName().toString(), VariableElement.class),
          call);
    }
    scope.library.require(method, call);
    return new Expr.Helper(result, method, arguments);
  }

  private static @Nullable AnnotationMirror factory(ExecutableElement method) {
    return method.getAnnotationMirrors().stream()
        .filter(mirror -> mirror.getAnnotationType().toString().equals(Factory.class.getName()))
        .findFirst()
        .orElse(null);
  }

  private Expr distribution(
      MethodInvocationTree call,
      ExecutableElement method,
      List<Expr> arguments,
      @Nullable Type states) {
    List<Expr> parameters = new ArrayList<>();
    for (double fixed : method.getAnnotation(Factory.class).leading()) {
      parameters.add(new Expr.Literal(Type.Basic.DOUBLE, fixed));
    }
    for (Expr argument : arguments) {
      boolean parts =
          argument instanceof Expr.ArrayLiteral
              && argument.type().base() instanceof Type.Distribution;
      parameters.addAll(parts ? ((Expr.ArrayLiteral) argument).children() : List.of(argument));
    }
    if (states != null && arguments.isEmpty()) {
      parameters.add(new Expr.Literal(Type.Basic.INT, states.states() - 1));
    }
    Type type =
        states != null
            ? new Type.Distribution(states)
            : scope.library.types.read(method.getReturnType());
    ClassName holder =
        requireNonNull(factory(method)).getElementValues().entrySet().stream()
            .filter(entry -> entry.getKey().getSimpleName().contentEquals("value"))
            .map(entry -> ClassName.bestGuess(entry.getValue().getValue().toString()))
            .findFirst()
            .orElseThrow();
    return new Expr.Dist(
        (Type.Distribution) Unreadable.ifNull(type, call),
        Families.named(holder),
        holder,
        parameters,
        scope.at(call));
  }

  /**
   * Java's overloading, without boxing: fixed arity first, then variable, then the most specific.
   */
  private Match choose(
      Tree call, List<ExecutableElement> candidates, int skipped, List<Expr> arguments) {
    List<Match> fixed = new ArrayList<>();
    List<Match> variable = new ArrayList<>();
    boolean unknown = false;
    for (ExecutableElement method : candidates) {
      List<Type> parameters = new ArrayList<>();
      method.getParameters().stream()
          .skip(skipped)
          .forEach(p -> Stream.ofNullable(parameterType(method, p)).forEach(parameters::add));
      if (parameters.size() + skipped < method.getParameters().size()) {
        unknown |= factory(method) == null;
        continue;
      }
      if (accepts(parameters, arguments.stream().map(Expr::type).toList())) {
        fixed.add(new Match(method, parameters, arguments));
      } else if (method.isVarArgs() && arguments.size() >= parameters.size() - 1) {
        Stream.ofNullable(packed(method, parameters, arguments)).forEach(variable::add);
      }
    }
    List<Match> matches = fixed.isEmpty() && !unknown ? variable : fixed;
    List<Match> best =
        matches.stream()
            .filter(
                m -> matches.stream().allMatch(other -> accepts(other.parameters, m.parameters)))
            .toList();
    Unreadable.unless(best.size() == 1, call);
    return best.get(0);
  }

  /** Only a factory may take an array of distributions, which is then never made. */
  private @Nullable Type parameterType(ExecutableElement method, VariableElement parameter) {
    if (factory(method) != null
        && parameter.asType() instanceof ArrayType array
        && scope.library.types.read(array.getComponentType()) instanceof Type.Distribution part) {
      return new Type.ArrayOf(part);
    }
    return scope.library.types.readResult(parameter.asType());
  }

  private static @Nullable Match packed(
      ExecutableElement method, List<Type> parameters, List<Expr> arguments) {
    int last = parameters.size() - 1;
    Type.ArrayOf array = (Type.ArrayOf) parameters.get(last);
    List<Expr> rest = arguments.subList(last, arguments.size());
    List<Expr> packed = new ArrayList<>(arguments.subList(0, last));
    packed.add(new Expr.ArrayLiteral(array, rest));
    boolean fits =
        rest.stream().allMatch(each -> each.type().widensTo(array.element()))
            && accepts(parameters, packed.stream().map(Expr::type).toList());
    return fits ? new Match(method, parameters, packed) : null;
  }

  private static boolean accepts(List<Type> parameters, List<Type> arguments) {
    return parameters.size() == arguments.size()
        && IntStream.range(0, arguments.size())
            .allMatch(k -> arguments.get(k).widensTo(parameters.get(k)));
  }
}
