package dev.fermiac.processor.write;

import com.google.common.collect.Lists;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the statements that compute an expression and its shadow. Arithmetic is differentiated
 * here, so that each tree of it makes one entry on the tape.
 */
final class Duals {
  /** A value and its shadow, each of which can be used more than once. */
  record Dual(CodeBlock value, CodeBlock shadow) {}

  /** A computed operation, or a leaf with a shadow, or a constant with neither. */
  private record Step(
      Expr expr, CodeBlock value, @Nullable CodeBlock shadow, List<Step> operands) {}

  private static final CodeBlock ONE = CodeBlock.of("1");

  final ExpressionPrinter printer;
  final Activity activity;
  private final KernelMembers members;
  private final Map<Local, String> shadows = new HashMap<>();
  private final DualObjects objects = new DualObjects(this);

  /** Where the switch expression being written leaves its shadow, or null if it needs none. */
  @Nullable String yieldsTo;

  Duals(ExpressionPrinter printer, Activity activity, KernelMembers members) {
    this.printer = printer;
    this.activity = activity;
    this.members = members;
  }

  String shadowOf(Local local) {
    return shadows.computeIfAbsent(local, each -> printer.fresh(printer.name(each) + "Shadow"));
  }

  static TypeName shadowType(Type type) {
    return type instanceof Type.Distribution
        ? Api.LAW_SHADOW
        : type.rank() > 0 ? Api.name(type) : TypeName.INT;
  }

  static CodeBlock constant(Type type) {
    return type instanceof Type.Distribution
        ? CodeBlock.of("$T.CONSTANT", Api.LAW_SHADOW)
        : type.rank() > 0 ? CodeBlock.of("($T) null", Api.name(type)) : CodeBlock.of("0");
  }

  CodeBlock hold(TypeName type, CodeBlock value, CodeBlock.Builder out) {
    String name = printer.numbered("t");
    out.add("$T $L = $L;\n", type, name, value);
    return CodeBlock.of("$L", name);
  }

  /** Computes a value that carries no derivative. */
  CodeBlock plain(Expr expr, CodeBlock.Builder out) {
    return expr instanceof Expr.Literal
        ? printer.primary(expr)
        : hold(Api.name(expr.type()), printer.print(expr), out);
  }

  Dual of(Expr expr, CodeBlock.Builder out) {
    if (!activity.active(expr)) {
      return new Dual(plain(expr, out), constant(expr.type()));
    }
    if (expr instanceof Expr.Read read) {
      return new Dual(
          CodeBlock.of("$L", printer.name(read.local())),
          CodeBlock.of("$L", shadowOf(read.local())));
    }
    if (expr instanceof Expr.Index index) {
      Dual array = of(index.array(), out);
      CodeBlock at = plain(index.index(), out);
      CodeBlock value = hold(Api.name(expr.type()), CodeBlock.of("$L[$L]", array.value, at), out);
      return new Dual(
          value,
          hold(
              shadowType(expr.type()),
              CodeBlock.of(
                  "$T.$L($L, $L)",
                  Api.TAPE,
                  expr.type().rank() > 0 ? "row" : "at",
                  array.shadow,
                  at),
              out));
    }
    if (expr instanceof Expr.Conditional || expr instanceof Expr.Switch) {
      return choice(expr, out);
    }
    if (expr instanceof Expr.Helper call) {
      return returned(expr.type(), call(call, out), out);
    }
    if (!Derivatives.known(expr)) {
      return objects.of(expr, out);
    }
    Step root = forward(expr, out);
    String shadow = printer.numbered("t");
    out.add(
        "int $1L;\nif (tape.tracing()) {\n$>$1L = $2L.shadow();\n$<} else {\n$>",
        shadow,
        symbol(root));
    backward(root, ONE, out);
    out.add("$L = tape.close();\n$<}\n", shadow);
    return new Dual(root.value, CodeBlock.of("$L", shadow));
  }

  /** Takes a call that leaves its shadow on the tape. */
  Dual returned(Type type, CodeBlock call, CodeBlock.Builder out) {
    CodeBlock value = hold(Api.name(type), call, out);
    CodeBlock shadow =
        type == Type.Basic.DOUBLE
            ? CodeBlock.of("tape.result()")
            : CodeBlock.of("($T) tape.objectResult()", shadowType(type));
    return new Dual(value, hold(shadowType(type), shadow, out));
  }

  CodeBlock call(Expr.Helper call, CodeBlock.Builder out) {
    List<CodeBlock> arguments = new ArrayList<>(List.of(CodeBlock.of("arena, tape")));
    for (int k = 0; k < call.children().size(); k++) {
      Dual argument = of(call.children().get(k), out);
      arguments.add(argument.value);
      if (Activity.carries(members.helperRoutine(call.method()).parameters().get(k).type())) {
        arguments.add(argument.shadow);
      }
    }
    return CodeBlock.of(
        "$L($L)", members.tapedHelper(call.method()), CodeBlock.join(arguments, ", "));
  }

  private Dual choice(Expr expr, CodeBlock.Builder out) {
    String shadow = printer.numbered("t");
    out.add("$T $L = $L;\n", shadowType(expr.type()), shadow, constant(expr.type()));
    if (expr instanceof Expr.Conditional choice) {
      String value = printer.numbered("t");
      out.add(
          "$T $L;\nif ($L) {\n$>", Api.name(expr.type()), value, printer.print(choice.condition()));
      assign(value, shadow, of(choice.then(), out), out);
      out.add("$<} else {\n$>");
      assign(value, shadow, of(choice.otherwise(), out), out);
      out.add("$<}\n");
      return new Dual(CodeBlock.of("$L", value), CodeBlock.of("$L", shadow));
    }
    String outer = yieldsTo;
    yieldsTo = shadow;
    CodeBlock value =
        hold(
            Api.name(expr.type()),
            printer.statements.cases(((Expr.Switch) expr).cases(), false),
            out);
    yieldsTo = outer;
    return new Dual(value, CodeBlock.of("$L", shadow));
  }

  static void assign(Object value, Object shadow, Dual from, CodeBlock.Builder out) {
    out.add("$L = $L;\n$L = $L;\n", value, from.value, shadow, from.shadow);
  }

  private Step forward(Expr expr, CodeBlock.Builder out) {
    if (!activity.active(expr)) {
      return new Step(expr, plain(expr, out), null, List.of());
    }
    if (!Derivatives.known(expr)) {
      Dual leaf = of(expr, out);
      return new Step(expr, leaf.value, leaf.shadow, List.of());
    }
    List<Step> operands = expr.children().stream().map(part -> forward((Expr) part, out)).toList();
    CodeBlock code = applied(expr, Lists.transform(operands, Step::value));
    return new Step(expr, hold(TypeName.DOUBLE, code, out), null, operands);
  }

  private static CodeBlock applied(Expr expr, List<CodeBlock> values) {
    if (expr instanceof Expr.Call call) {
      return CodeBlock.of("$T.$L($L)", call.owner(), call.name(), CodeBlock.join(values, ", "));
    }
    String operator = ((Expr.Operation) expr).operator();
    return values.size() == 1
        ? CodeBlock.of("$L$L", operator, values.get(0))
        : CodeBlock.of("$L $L $L", values.get(0), operator, values.get(1));
  }

  /** The same arithmetic on symbols. */
  private CodeBlock symbol(Step step) {
    if (step.operands.isEmpty()) {
      return CodeBlock.of(
          "tape.symbol($L, $L)", step.value, step.shadow == null ? "0" : step.shadow);
    }
    List<CodeBlock> operands = Lists.transform(step.operands, this::symbol);
    CodeBlock second = operands.size() > 1 ? operands.get(1) : CodeBlock.of("tape.symbol(0, 0)");
    CodeBlock builtIn = Derivatives.onSymbols(step.expr, operands.subList(1, operands.size()));
    if (builtIn != null) {
      return CodeBlock.of("$L$L", operands.get(0), builtIn);
    }
    List<CodeBlock> names =
        Stream.of("a", "b", "r").map(name -> CodeBlock.of("$L", printer.numbered(name))).toList();
    Function<Integer, CodeBlock> slope =
        k ->
            CodeBlock.of(
                "($L) -> $L",
                CodeBlock.join(names, ", "),
                k < operands.size() && activity.active(step.operands.get(k).expr)
                    ? Derivatives.partial(step.expr, k, names.get(2), names)
                    : "0");
    return CodeBlock.of(
        "$L.apply(($L, $L) -> $L, $L, $L, $L)",
        operands.get(0),
        names.get(0),
        names.get(1),
        applied(step.expr, names.subList(0, operands.size())),
        slope.apply(0),
        slope.apply(1),
        second);
  }

  /** The chain rule, from the root to the leaves. */
  private void backward(Step step, CodeBlock adjoint, CodeBlock.Builder out) {
    if (step.shadow != null) {
      out.add("tape.add($L, $L);\n", step.shadow, adjoint);
    }
    for (int k = 0; k < step.operands.size(); k++) {
      Step operand = step.operands.get(k);
      if (operand.shadow != null || !operand.operands.isEmpty()) {
        CodeBlock partial =
            Derivatives.partial(
                step.expr, k, step.value, Lists.transform(step.operands, Step::value));
        CodeBlock product =
            partial.equals(ONE)
                ? adjoint
                : adjoint.equals(ONE) ? partial : CodeBlock.of("$L * ($L)", adjoint, partial);
        backward(
            operand,
            operand.operands.isEmpty() || product.equals(adjoint)
                ? product
                : hold(TypeName.DOUBLE, product, out),
            out);
      }
    }
  }

  /** Makes a law and its shadow describe a distribution. */
  void into(Dual target, Expr distribution, CodeBlock.Builder out) {
    objects.into(target, distribution, out);
  }
}
