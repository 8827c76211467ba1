package dev.fermiac.processor.analyze;

import com.google.common.collect.Lists;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.Link;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how each value of one routine depends on the variables. A local has the dependence of
 * everything ever assigned to it, and whatever any statement branches on counts as affecting the
 * result in an unknown way.
 */
final class DependenceAnalysis {
  /**
   * One of the distributions that a value may be.
   *
   * @param family null if it is not known
   * @param proper whether it is sure to be normalized
   * @param control whether this is no distribution, but what decides among the others
   */
  record Alternative(
      @Nullable Family family, List<Dependence> parameters, boolean proper, boolean control) {
    /** Returns the conjugate role of a child, which a family with parts has none of. */
    @Nullable Link role(int position) {
      return family == null || parameters.size() != family.parameterCount()
          ? null
          : family.parameter(position).role();
    }
  }

  private static final int DEEPEST = 4;

  private final Body body;
  private final Routine routine;
  private final int depth;
  private final Map<Local, Dependence> locals = new HashMap<>();

  /** What the lengths of each parameter depend on, which is less than its numbers do. */
  private final Map<Local, Dependence> shapes = new HashMap<>();

  /** Takes a model's method, whose parents have fixed shapes. */
  DependenceAnalysis(Body body, List<Dependence> arguments) {
    this(
        body,
        body.routine(),
        arguments,
        Collections.nCopies(arguments.size(), Dependence.CONSTANT),
        0);
  }

  private DependenceAnalysis(
      Body body,
      Routine routine,
      List<Dependence> arguments,
      List<Dependence> argumentShapes,
      int depth) {
    this.body = body;
    this.routine = routine;
    this.depth = depth;
    for (int k = 0; k < arguments.size(); k++) {
      locals.put(routine.parameters().get(k), arguments.get(k));
      shapes.put(routine.parameters().get(k), argumentShapes.get(k));
    }
    List<Syntax> all = routine.body().all();
    for (Map<Local, Dependence> before = null; !locals.equals(before); ) {
      before = new HashMap<>(locals);
      for (Syntax syntax : all) {
        if (syntax instanceof Stmt.Declare declare && declare.value() != null) {
          locals.merge(declare.local(), of(declare.value()), Dependence::or);
        } else if (syntax instanceof Expr.Assign assign
            && assign.target() instanceof Expr.Read read) {
          locals.merge(read.local(), of(assign), Dependence::or);
        } else if (syntax instanceof Expr.Assign assign
            && assign.target().root() instanceof Expr.Read read) {
          // Right only if the array has no other name, which the caller must see to.
          locals.merge(
              read.local(), of(assign).or(of(assign.target())).map(Form::scaled), Dependence::or);
        }
      }
    }
  }

  /** Returns the shape of all that decides which way the routine goes. */
  Dependence control() {
    Dependence control = Dependence.CONSTANT;
    for (Syntax syntax : routine.body().all()) {
      if (syntax instanceof Stmt.If
          || syntax instanceof Stmt.Loop
          || syntax instanceof Stmt.Switch) {
        control = control.or(of((Expr) syntax.children().get(0)));
      } else if (syntax instanceof Expr.Conditional choice
          && (choice.contains(Expr.Assign.class) || choice.type() instanceof Type.Distribution)) {
        control = control.or(of(choice.condition()));
      } else if (syntax instanceof Expr.Operation operation
          && operation.type() == Type.Basic.BOOLEAN
          && operation.contains(Expr.Assign.class)) {
        control = control.or(of(operation));
      }
    }
    return control.opaque();
  }

  private Stream<Expr> results() {
    return routine.body().all(Stmt.Return.class).flatMap(exit -> Stream.ofNullable(exit.value()));
  }

  Dependence result() {
    return results().map(this::of).reduce(control(), Dependence::or);
  }

  List<Alternative> alternatives() {
    Alternative choice = new Alternative(null, List.of(control()), true, true);
    return Stream.concat(
            results().flatMap(this::alternatives),
            choice.parameters.get(0).forms().isEmpty() ? Stream.empty() : Stream.of(choice))
        .toList();
  }

  private Stream<Alternative> alternatives(Expr expr) {
    if (expr instanceof Expr.Dist dist) {
      return Stream.of(
          new Alternative(
              dist.family(), Lists.transform(dist.children(), this::of), proper(dist), false));
    }
    if (expr instanceof Expr.Conditional || expr instanceof Expr.Switch) {
      return arms(expr).flatMap(this::alternatives);
    }
    if (expr instanceof Expr.Helper call
        && depth < DEEPEST
        && !call.method().equals(routine.method())) {
      return enter(call).alternatives().stream();
    }
    return Stream.of(new Alternative(null, List.of(of(expr)), false, false));
  }

  private boolean proper(Expr.Dist dist) {
    return dist.family().normalized()
        && dist.children().stream()
            .filter(child -> child.type() instanceof Type.Distribution)
            .flatMap(this::alternatives)
            .allMatch(Alternative::proper);
  }

  /** A nested switch's values are taken too, which can only make the result less exact. */
  private static Stream<Expr> arms(Expr choice) {
    return choice instanceof Expr.Conditional conditional
        ? Stream.of(conditional.then(), conditional.otherwise())
        : choice.all(Stmt.Yield.class).map(Stmt.Yield::value);
  }

  private DependenceAnalysis enter(Expr.Helper call) {
    Routine helper = body.helper(call);
    return new DependenceAnalysis(
        body,
        helper,
        call.children().stream().map(this::of).toList(),
        call.children().stream().map(this::shape).toList(),
        depth + 1);
  }

  private Dependence of(Expr expr) {
    if (expr instanceof Expr.Read read) {
      return locals.getOrDefault(read.local(), Dependence.CONSTANT);
    }
    if (expr instanceof Expr.Measure measure && measure.operand().type().rank() > 0) {
      return shape(measure.operand());
    }
    Dependence exact = expr.type().base() == Type.Basic.DOUBLE ? real(expr) : null;
    return exact != null ? exact : inputs(expr).opaque();
  }

  private Dependence inputs(Syntax syntax) {
    return syntax.children().stream()
        .map(part -> part instanceof Expr expr ? of(expr) : inputs(part))
        .reduce(Dependence.CONSTANT, Dependence::or);
  }

  private @Nullable Dependence real(Expr expr) {
    if (expr instanceof Expr.Operation operation) {
      Dependence last = of(Syntax.last(operation.children()));
      return operation.children().size() == 1
          ? last.map(Form::scaled)
          : arithmetic(operation.operator(), of(operation.children().get(0)), last);
    } else if (expr instanceof Expr.Assign assign) {
      Dependence value = assign.value() == null ? Dependence.CONSTANT : of(assign.value());
      return assign.operator().equals("=")
          ? value
          : arithmetic(assign.operator().substring(0, 1), of(assign.target()), value);
    } else if (expr instanceof Expr.Conditional || expr instanceof Expr.Switch) {
      return arms(expr)
          .map(this::of)
          .reduce(
              expr instanceof Expr.Conditional c ? of(c.condition()).opaque() : Dependence.CONSTANT,
              Dependence::or);
    } else if (expr instanceof Expr.Index index) {
      return of(index.array()).or(of(index.index()).opaque());
    } else if (expr instanceof Expr.ArrayLiteral) {
      return inputs(expr).map(Form::scaled); // it may permute a vector, and so is not that vector
    } else if (expr instanceof Expr.Helper call
        && depth < DEEPEST
        && !call.method().equals(routine.method())) {
      return enter(call).result();
    } else if (expr instanceof Expr.Call call && call.owner().simpleName().endsWith("Math")) {
      OptionalDouble exponent =
          call.name().equals("sqrt")
              ? OptionalDouble.of(0.5)
              : call.name().equals("pow")
                  ? Constants.of(call.children().get(1))
                  : OptionalDouble.empty();
      return exponent.isEmpty()
          ? null
          : of(call.children().get(0)).map(form -> form.raised(exponent.getAsDouble()));
    }
    return null;
  }

  private static @Nullable Dependence arithmetic(
      String operator, Dependence left, Dependence right) {
    return switch (operator) {
      case "+", "-" -> left.plus(right);
      case "*" -> left.times(right);
      case "/" -> left.times(right.map(form -> form.raised(-1)));
      default -> null;
    };
  }

  private Dependence shape(Expr array) {
    if (array.type().rank() == 0) {
      return Dependence.CONSTANT;
    }
    if (array instanceof Expr.Index row) {
      return shape(row.array()).or(of(row.index()).opaque());
    }
    if (array instanceof Expr.ArrayLiteral && array.type().rank() == 1) {
      return Dependence.CONSTANT;
    }
    Dependence known = array instanceof Expr.Read read ? shapes.get(read.local()) : null;
    return known != null ? known : of(array).opaque();
  }
}
