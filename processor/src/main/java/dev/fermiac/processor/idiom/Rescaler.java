package dev.fermiac.processor.idiom;

import dev.fermiac.dsl.Functions;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the values of one routine, at one call, on other scales. It follows a value back through
 * conditionals, into helpers, and through locals and parameters, which get a {@link Shadow}.
 */
final class Rescaler {
  private record Key(Local local, Scale scale) {}

  /** The call that a helper is being rewritten for. */
  record Caller(Rescaler rescaler, List<Expr> arguments) {}

  final Identities identities;
  final Routine routine;
  final @Nullable Caller caller;
  final List<Shadow> shadows = new ArrayList<>();
  private final Stabilizer stabilizer;
  private final Definitions definitions;
  private final Set<Key> impossible = new HashSet<>();

  /** Several identities try the same operand, which without this would take exponential time. */
  private final IdentityHashMap<Expr, Set<Scale>> failed = new IdentityHashMap<>();

  Rescaler(Stabilizer stabilizer, Routine routine, @Nullable Caller caller) {
    this.stabilizer = stabilizer;
    this.routine = routine;
    this.caller = caller;
    definitions = stabilizer.definitions;
    identities = new Identities(definitions, this::on);
  }

  /** Returns a pure expression's value on a scale, or null if that needs the value itself. */
  @Nullable Expr on(Expr expr, Scale scale) {
    if (failed.getOrDefault(expr, Set.of()).contains(scale)) {
      return null;
    }
    Expr found = find(expr, scale);
    if (found == null) {
      failed.computeIfAbsent(expr, each -> new HashSet<>()).add(scale);
    }
    return found;
  }

  private @Nullable Expr find(Expr expr, Scale scale) {
    OptionalDouble constant = Constants.of(expr);
    if (constant.isPresent()) {
      return Identities.ofConstant(constant.getAsDouble(), scale);
    } else if (expr.type().base() != Type.Basic.DOUBLE || expr.type().rank() > 1) {
      return null;
    } else if (expr instanceof Expr.Read read) {
      Shadow shadow = shadow(read.local(), scale);
      return shadow == null ? null : new Expr.Read(shadow.local);
    } else if (expr instanceof Expr.Conditional choice) {
      Expr then = on(choice.then(), scale);
      Expr otherwise = then == null ? null : on(choice.otherwise(), scale);
      return then == null || otherwise == null
          ? null
          : new Expr.Conditional(choice.type(), choice.condition(), then, otherwise);
    } else if (expr instanceof Expr.Switch choice) {
      return cases(choice, scale);
    } else if (expr instanceof Expr.Helper call) {
      return scale == Scale.LOGITS && isSoftmax(call)
          ? call.children().get(0)
          : stabilizer.call(this, call, scale);
    } else if (expr instanceof Expr.Index element) {
      Expr array = on(element.array(), scale == Scale.SIGNED_LOG ? Scale.LOG : scale);
      return array == null ? null : new Expr.Index(element.type(), array, element.index());
    } else if (expr instanceof Expr.ArrayLiteral array && scale != Scale.LOGITS) {
      List<Expr> elements =
          array.children().stream().flatMap(each -> Stream.ofNullable(on(each, scale))).toList();
      return elements.size() < array.children().size()
          ? null
          : new Expr.ArrayLiteral(array.type(), elements);
    }
    return identities.of(expr, scale);
  }

  /** Takes a switch whose cases each yield or throw at once. */
  private @Nullable Expr cases(Expr.Switch choice, Scale scale) {
    List<Stmt.Case> cases = new ArrayList<>();
    for (Stmt.Case each : choice.cases().cases()) {
      List<Stmt> statements = each.body().children();
      Stmt only = statements.size() == 1 ? statements.get(0) : null;
      Expr value = only instanceof Stmt.Yield yield ? on(yield.value(), scale) : null;
      if (value == null && !(only instanceof Stmt.Throw)) {
        return null;
      }
      cases.add(
          value == null
              ? each
              : new Stmt.Case(each.labels(), new Stmt.Block(List.of(new Stmt.Yield(value)))));
    }
    return new Expr.Switch(
        choice.type(), new Stmt.Switch(choice.cases().selector(), cases, choice.cases().arrows()));
  }

  private static boolean isSoftmax(Expr.Helper call) {
    return call.method().getSimpleName().contentEquals("softmax")
        && Hierarchy.owner(call.method()).toString().equals(Functions.class.getName());
  }

  private @Nullable Shadow shadow(Local local, Scale scale) {
    for (Shadow shadow : shadows) {
      if (shadow.original == local && shadow.scale == scale) {
        return shadow;
      }
    }
    // A branch on a rounded value would cut off the posterior anyway, and with nothing left to
    // watch.
    if (impossible.contains(new Key(local, scale)) || definitions.tested(local)) {
      return null;
    }
    // It is taken to exist while its values are sought, since they may be made from itself.
    int before = shadows.size();
    Shadow shadow = new Shadow(local, scale);
    shadows.add(shadow);
    if (definitions.complete(local) && define(shadow)) {
      return shadow;
    }
    shadows.subList(before, shadows.size()).clear();
    impossible.add(new Key(local, scale));
    return null;
  }

  private boolean define(Shadow shadow) {
    int position = routine.parameters().indexOf(shadow.original);
    if (position >= 0) {
      shadow.argument =
          caller == null ? null : caller.rescaler.on(caller.arguments.get(position), shadow.scale);
      return shadow.argument != null;
    }
    // Logits are another name for the user's array, where the softmax was a copy.
    if (shadow.scale == Scale.LOGITS && definitions.settledValue(shadow.original) == null) {
      return false;
    }
    for (Stmt statement : definitions.of(shadow.original)) {
      Expr given = given(statement);
      if (given != null) {
        boolean zeros =
            given instanceof Expr.NewArray
                && statement instanceof Stmt.Declare
                && shadow.scale == Scale.LOG;
        Expr value =
            !definitions.pure(given) || !pureTarget(statement)
                ? null
                : zeros ? given : on(given, shadow.scale);
        if (value == null) {
          return false;
        }
        shadow.values.put(statement, value);
      }
    }
    return true;
  }

  private boolean pureTarget(Stmt statement) {
    return !(statement instanceof Stmt.Evaluate evaluate)
        || definitions.pure(((Expr.Assign) evaluate.expression()).target());
  }

  /** Returns the value that a definition gives, with any compound assignment written out. */
  static @Nullable Expr given(Stmt statement) {
    if (statement instanceof Stmt.Declare declare) {
      return declare.value();
    }
    Expr.Assign assign = (Expr.Assign) ((Stmt.Evaluate) statement).expression();
    return assign.operator().equals("=")
        ? assign.value()
        : Arithmetic.operation(
            assign.operator().substring(0, 1),
            assign.target(),
            Objects.requireNonNullElse(assign.value(), Arithmetic.ONE));
  }

  /** Returns whether an expression is the same for any values of the variables. */
  boolean settledByData(Expr expr) {
    return expr.all(Expr.Read.class)
        .allMatch(
            read -> {
              int position = routine.parameters().indexOf(read.local());
              if (position >= 0) {
                return caller == null
                    ? stabilizer.indices.contains(read.local())
                    : caller.rescaler.settledByData(caller.arguments.get(position));
              }
              Expr value = definitions.settledValue(read.local());
              return value != null && settledByData(value);
            });
  }

  /** Returns whether this or a caller is the code of that helper. */
  boolean within(Expr.Helper call) {
    return routine.method().equals(call.method())
        || (caller != null && caller.rescaler.within(call));
  }
}
