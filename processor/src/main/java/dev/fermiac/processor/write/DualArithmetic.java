package dev.fermiac.processor.write;

import com.google.common.collect.Lists;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.fermiac.processor.ir.Expr;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link Duals} that differentiates arithmetic. Each tree of it makes one entry on the
 * tape.
 */
final class DualArithmetic {
  /** A computed operation, or a leaf with a tape index, or a constant with neither. */
  private record Step(
      Expr expr, CodeBlock value, @Nullable CodeBlock tapeIndex, List<Step> operands) {}

  private static final CodeBlock ONE = CodeBlock.of("1");

  private final Duals duals;

  DualArithmetic(Duals duals) {
    this.duals = duals;
  }

  Duals.Dual of(Expr expr, CodeBlock.Builder out) {
    Step root = forward(expr, out);
    String tapeIndex = duals.printer.numbered("t");
    out.add(
        "int $1L;\nif (tape.tracing()) {\n$>$1L = $2L.tapeIndex();\n$<} else {\n$>",
        tapeIndex,
        symbol(root));
    backward(root, ONE, out);
    out.add("$L = tape.close();\n$<}\n", tapeIndex);
    return new Duals.Dual(root.value, CodeBlock.of("$L", tapeIndex));
  }

  private Step forward(Expr expr, CodeBlock.Builder out) {
    if (!duals.activity.active(expr)) {
      return new Step(expr, duals.plain(expr, out), null, List.of());
    }
    if (!Derivatives.known(expr)) {
      Duals.Dual leaf = duals.of(expr, out);
      return new Step(expr, leaf.value(), leaf.tapeIndex(), List.of());
    }
    List<Step> operands = expr.children().stream().map(part -> forward((Expr) part, out)).toList();
    CodeBlock code = applied(expr, Lists.transform(operands, Step::value));
    return new Step(expr, duals.hold(TypeName.DOUBLE, code, out), null, operands);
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
          "tape.symbol($L, $L)", step.value, step.tapeIndex == null ? "0" : step.tapeIndex);
    }
    List<CodeBlock> operands = Lists.transform(step.operands, this::symbol);
    CodeBlock second = operands.size() > 1 ? operands.get(1) : CodeBlock.of("tape.symbol(0, 0)");
    CodeBlock builtIn = Derivatives.onSymbols(step.expr, operands.subList(1, operands.size()));
    if (builtIn != null) {
      return CodeBlock.of("$L$L", operands.get(0), builtIn);
    }
    List<CodeBlock> names =
        Stream.of("a", "b", "r")
            .map(name -> CodeBlock.of("$L", duals.printer.numbered(name)))
            .toList();
    Function<Integer, CodeBlock> derivative =
        k ->
            CodeBlock.of(
                "($L) -> $L",
                CodeBlock.join(names, ", "),
                k < operands.size() && duals.activity.active(step.operands.get(k).expr)
                    ? Derivatives.partial(step.expr, k, names.get(2), names)
                    : "0");
    return CodeBlock.of(
        "$L.apply(($L, $L) -> $L, $L, $L, $L)",
        operands.get(0),
        names.get(0),
        names.get(1),
        applied(step.expr, names.subList(0, operands.size())),
        derivative.apply(0),
        derivative.apply(1),
        second);
  }

  /** The chain rule, from the root to the leaves. */
  private void backward(Step step, CodeBlock adjoint, CodeBlock.Builder out) {
    if (step.tapeIndex != null) {
      out.add("tape.add($L, $L);\n", step.tapeIndex, adjoint);
    }
    for (int k = 0; k < step.operands.size(); k++) {
      Step operand = step.operands.get(k);
      if (operand.tapeIndex != null || !operand.operands.isEmpty()) {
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
                : duals.hold(TypeName.DOUBLE, product, out),
            out);
      }
    }
  }
}
