package dev.fermiac.processor.write;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.palantir.javapoet.CodeBlock;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.spi.formula.Partials;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The partial derivatives of operators and library functions. */
final class Derivatives {
  /**
   * The key is a name and its number of operands. In each formula, # is the result, and @ and % are
   * the first and second operands.
   */
  private static final ImmutableMap<String, List<String>> FORMULAS =
      ImmutableMap.<String, List<String>>builder()
          .put("+ 1", List.of("1"))
          .put("- 1", List.of("-1"))
          .put("+ 2", List.of("1", "1"))
          .put("- 2", List.of("1", "-1"))
          .put("* 2", List.of("%", "@"))
          .put("/ 2", List.of("1.0 / %", "-# / %"))
          .put("% 2", List.of("1", "(# - @) / %"))
          .put("sum 2", List.of("1", "1"))
          .put("fma 3", List.of("%", "@", "1"))
          .put("exp 1", List.of("#"))
          .put("expm1 1", List.of("# + 1"))
          .put("log 1", List.of("1.0 / @"))
          .put("log1p 1", List.of("1.0 / (1 + @)"))
          .put("log10 1", List.of("1 / (@ * Math.log(10))"))
          .put("sqrt 1", List.of("0.5 / #"))
          .put("cbrt 1", List.of("1 / (3 * # * #)"))
          .put("pow 2", List.of("% * Math.pow(@, % - 1.0)", "# == 0 ? 0 : # * Math.log(@)"))
          .put("sin 1", List.of("Math.cos(@)"))
          .put("cos 1", List.of("-Math.sin(@)"))
          .put("tan 1", List.of("1 + # * #"))
          .put("asin 1", List.of("1 / Math.sqrt(1 - @ * @)"))
          .put("acos 1", List.of("-1 / Math.sqrt(1 - @ * @)"))
          .put("atan 1", List.of("1 / (1 + @ * @)"))
          .put(
              "atan2 2",
              List.of(
                  "% / ((double) @ * @ + (double) % * %)",
                  "-@ / ((double) @ * @ + (double) % * %)"))
          .put("sinh 1", List.of("Math.cosh(@)"))
          .put("cosh 1", List.of("Math.sinh(@)"))
          .put("tanh 1", List.of("1 - # * #"))
          .put("hypot 2", List.of("@ / #", "% / #"))
          .put("abs 1", List.of("Math.signum(@)"))
          .put("max 2", List.of("@ >= % ? 1 : 0", "@ >= % ? 0 : 1"))
          .put("min 2", List.of("@ <= % ? 1 : 0", "@ <= % ? 0 : 1"))
          .put("copySign 2", List.of("# == @ ? 1 : -1", "0"))
          .put("toRadians 1", List.of("Math.PI / 180"))
          .put("toDegrees 1", List.of("180 / Math.PI"))
          .put("floor 1", List.of("0"))
          .put("ceil 1", List.of("0"))
          .put("rint 1", List.of("0"))
          .put("signum 1", List.of("0"))
          .put("logistic 1", List.of("# * (1 - #)"))
          .put("logit 1", List.of("1 / (@ * (1 - @))"))
          .put("log1pExp 1", List.of("Math.exp(@ - #)"))
          .put("logGamma 1", List.of("Partials.digamma(@)"))
          .put("logSumExp 2", List.of("Math.exp(@ - #)", "Math.exp(% - #)"))
          .put("logInverseCloglog 1", List.of("@ > 700 ? 0 : Math.exp(@ - Math.exp(@) - #)"))
          .put("logitOfProbit 1", List.of("Partials.ofLogitOfProbit(@, #)"))
          .put("logitOfCloglog 1", List.of("Partials.ofLogitOfCloglog(@)"))
          .put("logExpDifference 2", List.of("Math.exp(@ - #)", "-Math.exp(% - #)"))
          .put(
              "logLogisticDifference 2",
              List.of(
                  "1 / Math.expm1(@ - %) + 1 / (1 + Math.exp(@))",
                  "-1 / Math.expm1(@ - %) - 1 / (1 + Math.exp(-%))"))
          .buildOrThrow();

  /** The methods of a symbol that are named otherwise than the operation. */
  private static final ImmutableMap<String, String> SYMBOL_NAMES =
      ImmutableMap.of(
          "+ 2", "plus", "- 2", "minus", "* 2", "times", "/ 2", "over", "- 1", "negate");

  private static final ImmutableSet<String> ON_SYMBOLS =
      ImmutableSet.of(
          "pow 2",
          "exp 1",
          "log 1",
          "sqrt 1",
          "abs 1",
          "logistic 1",
          "log1pExp 1",
          "logGamma 1",
          "logInverseCloglog 1",
          "logSumExp 2");

  private static final Pattern PART = Pattern.compile("[#@%]|Math|Partials|[^#@%MP]+|.");

  private Derivatives() {}

  private static String key(Expr expr) {
    String name =
        expr instanceof Expr.Operation operation
            ? operation.operator()
            : expr instanceof Expr.Call call ? call.name() : "";
    return name + " " + expr.children().size();
  }

  static boolean known(Expr expr) {
    return FORMULAS.containsKey(key(expr));
  }

  /** Returns the call that applies an operation to a symbol, or null if it has no such method. */
  static @Nullable CodeBlock onSymbols(Expr expr, List<CodeBlock> others) {
    String key = key(expr);
    if (key.equals("fma 3")) {
      return CodeBlock.of(".times($L).plus($L)", others.get(0), others.get(1));
    }
    if (key.equals("pow 2") && Constants.of((Expr) expr.children().get(1)).orElse(0) == 2) {
      return CodeBlock.of(".square()");
    }
    String name = ON_SYMBOLS.contains(key) ? ((Expr.Call) expr).name() : SYMBOL_NAMES.get(key);
    return name == null ? null : CodeBlock.of("$Z.$L($L)", name, CodeBlock.join(others, ", "));
  }

  /** Returns the derivative of an operation in one operand, given the names of all their values. */
  static CodeBlock partial(Expr expr, int operand, CodeBlock result, List<CodeBlock> operands) {
    return PART.matcher(requireNonNull(FORMULAS.get(key(expr))).get(operand))
        .results()
        .map(
            part ->
                switch (part.group()) {
                  case "#" -> result;
                  case "@" -> operands.get(0);
                  case "%" -> operands.get(1);
                  case "Math" -> CodeBlock.of("$T", Math.class);
                  case "Partials" -> CodeBlock.of("$T", Partials.class);
                  default -> CodeBlock.of("$L", part.group());
                })
        .collect(CodeBlock.joining(""));
  }
}
