package dev.fermiac.processor.write;

import com.palantir.javapoet.CodeBlock;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Stmt;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints one method's statements as Java. */
final class StatementPrinter {
  private final ExpressionPrinter expressions;
  private Function<Stmt, @Nullable CodeBlock> substitute = statement -> null;

  StatementPrinter(ExpressionPrinter expressions) {
    this.expressions = expressions;
  }

  /** Lets a caller print some statements its own way. Returns the way that it replaces. */
  Function<Stmt, @Nullable CodeBlock> substitute(Function<Stmt, @Nullable CodeBlock> substitute) {
    Function<Stmt, @Nullable CodeBlock> old = this.substitute;
    this.substitute = substitute;
    return old;
  }

  CodeBlock contents(Stmt.Block block) {
    return block.children().stream().map(this::print).collect(CodeBlock.joining(""));
  }

  private CodeBlock braced(Stmt.Block block) {
    return CodeBlock.of("{\n$>$L$<}", contents(block));
  }

  CodeBlock print(Stmt statement) {
    CodeBlock own = substitute.apply(statement);
    if (own != null) {
      return own;
    } else if (statement instanceof Stmt.Block block) {
      return contents(block); // every local has a name of its own, so braces would add nothing
    } else if (statement instanceof Stmt.Declare declare) {
      Local local = declare.local();
      Object value =
          declare.value() == null
              ? Literals.initial(local.type())
              : expressions.print(declare.value());
      return CodeBlock.of("$T $L = $L;\n", Api.name(local.type()), expressions.name(local), value);
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      return CodeBlock.of("$L;\n", expressions.print(evaluate.expression()));
    } else if (statement instanceof Stmt.If branch) {
      CodeBlock first =
          CodeBlock.of("if ($L) $L", expressions.print(branch.condition()), braced(branch.then()));
      return branch.otherwise().children().isEmpty()
          ? CodeBlock.of("$L\n", first)
          : CodeBlock.of("$L else $L\n", first, braced(branch.otherwise()));
    } else if (statement instanceof Stmt.Loop loop) {
      return loop(loop);
    } else if (statement instanceof Stmt.Switch choice) {
      return CodeBlock.of("$L\n", cases(choice, true));
    } else if (statement instanceof Stmt.Jump jump) {
      return CodeBlock.of(
          "$L$L;\n", jump.keyword(), jump.label() == null ? "" : " " + label(jump.label()));
    } else if (statement instanceof Stmt.Return exit) {
      return exit.value() == null
          ? CodeBlock.of("return;\n")
          : CodeBlock.of("return $L;\n", expressions.print(exit.value()));
    } else if (statement instanceof Stmt.Yield yield) {
      return CodeBlock.of("yield $L;\n", expressions.print(yield.value()));
    }
    Stmt.Throw thrown = (Stmt.Throw) statement;
    return CodeBlock.of(
        "throw new $T($L);\n", thrown.exception(), expressions.list(thrown.children()));
  }

  /** The suffix keeps the user's labels apart from ours. */
  private static String label(String written) {
    return written + "_";
  }

  private CodeBlock loop(Stmt.Loop loop) {
    String label = loop.label() == null ? "" : label(loop.label()) + ":\n";
    CodeBlock condition = expressions.print(loop.condition());
    if (!loop.testsFirst()) {
      return CodeBlock.of("$Ldo $L while ($L);\n", label, braced(loop.body()), condition);
    }
    return loop.updates().isEmpty()
        ? CodeBlock.of("$Lwhile ($L) $L\n", label, condition, braced(loop.body()))
        : CodeBlock.of(
            "$Lfor (; $L; $L) $L\n",
            label,
            condition,
            expressions.list(loop.updates()),
            braced(loop.body()));
  }

  /** Prints a switch. If brief, a case that only yields is printed as its value. */
  CodeBlock cases(Stmt.Switch choice, boolean brief) {
    CodeBlock.Builder code =
        CodeBlock.builder().add("switch ($L) {\n$>", expressions.print(choice.selector()));
    for (Stmt.Case each : choice.cases()) {
      String labels =
          each.labels().stream()
              .map(label -> label.value().toString())
              .collect(Collectors.joining(", ", "case ", ""));
      code.add("$L", each.labels().isEmpty() ? "default" : labels);
      if (!choice.arrows()) {
        // With a local in scope at a later label, javac 17 may write a class that fails to verify.
        code.add(": $L\n", braced(each.body()));
      } else if (brief
          && each.body().children().size() == 1
          && each.body().children().get(0) instanceof Stmt.Yield yield) {
        code.add(" -> $L;\n", expressions.print(yield.value()));
      } else {
        code.add(" -> $L\n", braced(each.body()));
      }
    }
    return code.add("$<}").build();
  }
}
