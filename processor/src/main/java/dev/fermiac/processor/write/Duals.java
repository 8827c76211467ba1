package dev.fermiac.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the statements that compute an expression and its tape index, which is its place on the
 * tape, or 0 for a constant. An array has one for each number in it. A law keeps those of its
 * parameters itself, and its own is always 0.
 */
final class Duals {
  /** A value and its tape index, each of which can be used more than once. */
  record Dual(CodeBlock value, CodeBlock tapeIndex) {}

  final ExpressionPrinter printer;
  final Activity activity;
  private final KernelMembers members;
  private final Map<Local, String> tapeIndices = new HashMap<>();
  private final DualArithmetic arithmetic = new DualArithmetic(this);
  private final DualObjects objects = new DualObjects(this);

  /** Where the switch expression being written leaves its tape index, or null if it needs none. */
  @Nullable String yieldsTo;

  Duals(ExpressionPrinter printer, Activity activity, KernelMembers members) {
    this.printer = printer;
    this.activity = activity;
    this.members = members;
    printer.recordWith(this);
  }

  String tapeIndexOf(Local local) {
    return tapeIndices.computeIfAbsent(
        local, each -> printer.fresh(printer.name(each) + "TapeIndex"));
  }

  static TypeName tapeIndexType(Type type) {
    return type.rank() > 0 ? Api.name(type) : TypeName.INT;
  }

  static CodeBlock constant(Type type) {
    return type.rank() > 0 ? CodeBlock.of("($T) null", Api.name(type)) : CodeBlock.of("0");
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
          CodeBlock.of("$L", tapeIndexOf(read.local())));
    }
    if (expr instanceof Expr.Index index) {
      Dual array = of(index.array(), out);
      CodeBlock at = plain(index.index(), out);
      CodeBlock value =
          hold(Api.name(expr.type()), ArrayPrinter.element(index, array.value, at), out);
      return new Dual(
          value,
          hold(
              tapeIndexType(expr.type()),
              CodeBlock.of(
                  "$T.$L($L, $L)",
                  Api.TAPE,
                  expr.type().rank() > 0 ? "row" : "at",
                  array.tapeIndex,
                  at),
              out));
    }
    if (expr instanceof Expr.Conditional || expr instanceof Expr.Switch) {
      return choice(expr, out);
    }
    if (expr instanceof Expr.Helper call) {
      return returned(expr.type(), call(call, out), out);
    }
    return Derivatives.known(expr) ? arithmetic.of(expr, out) : objects.of(expr, out);
  }

  /** Takes a call that leaves its tape index on the tape. */
  Dual returned(Type type, CodeBlock call, CodeBlock.Builder out) {
    CodeBlock value = hold(Api.name(type), call, out);
    CodeBlock tapeIndex =
        type instanceof Type.Distribution
            ? constant(type)
            : type == Type.Basic.DOUBLE
                ? CodeBlock.of("tape.result()")
                : CodeBlock.of("($T) tape.objectResult()", tapeIndexType(type));
    return new Dual(value, hold(tapeIndexType(type), tapeIndex, out));
  }

  CodeBlock call(Expr.Helper call, CodeBlock.Builder out) {
    List<CodeBlock> arguments = new ArrayList<>(List.of(CodeBlock.of("arena, tape")));
    for (int k = 0; k < call.children().size(); k++) {
      Dual argument = of(call.children().get(k), out);
      arguments.add(argument.value);
      if (Activity.carries(members.helperRoutine(call.method()).parameters().get(k).type())) {
        arguments.add(argument.tapeIndex);
      }
    }
    return CodeBlock.of(
        "$L($L)", members.tapedHelper(call.method()), CodeBlock.join(arguments, ", "));
  }

  private Dual choice(Expr expr, CodeBlock.Builder out) {
    String tapeIndex = printer.numbered("t");
    out.add("$T $L = $L;\n", tapeIndexType(expr.type()), tapeIndex, constant(expr.type()));
    if (expr instanceof Expr.Conditional choice) {
      String value = printer.numbered("t");
      out.add(
          "$T $L;\nif ($L) {\n$>", Api.name(expr.type()), value, printer.print(choice.condition()));
      assign(value, tapeIndex, of(choice.then(), out), out);
      out.add("$<} else {\n$>");
      assign(value, tapeIndex, of(choice.otherwise(), out), out);
      out.add("$<}\n");
      return new Dual(CodeBlock.of("$L", value), CodeBlock.of("$L", tapeIndex));
    }
    String outer = yieldsTo;
    yieldsTo = tapeIndex;
    CodeBlock value =
        hold(
            Api.name(expr.type()),
            printer.statements.cases(((Expr.Switch) expr).cases(), false),
            out);
    yieldsTo = outer;
    return new Dual(value, CodeBlock.of("$L", tapeIndex));
  }

  static void assign(Object value, Object tapeIndex, Dual from, CodeBlock.Builder out) {
    out.add("$L = $L;\n$L = $L;\n", value, from.value, tapeIndex, from.tapeIndex);
  }

  /** Makes a law describe a distribution. */
  void into(CodeBlock target, Expr distribution, CodeBlock.Builder out) {
    objects.into(target, distribution, out);
  }
}
