package dev.fermiac.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.Set;
import javax.lang.model.element.Modifier;

/**
 * Writes one node's method for a single joint state: the body much as it stands, without objects.
 */
final class SiteWriter {
  private SiteWriter() {}

  static MethodSpec write(
      String name, ModelSpec spec, Member member, Routine routine, KernelMembers members) {
    ExpressionPrinter printer = new ExpressionPrinter(members);
    Set<Local> used = routine.localsRead();
    CodeBlock.Builder code = CodeBlock.builder();
    int indices = 0;
    for (int k = 0; k < routine.parameters().size(); k++) {
      Local local = routine.parameters().get(k);
      Member source = spec.source(member.parameters().get(k));
      CodeBlock value =
          source.role() == Role.PLATE
              ? CodeBlock.of("site.index($L)", indices++)
              : argument("site", k - indices, local.type(), printer);
      if (used.contains(local)) {
        code.add("$T $L = $L;\n", Api.name(local.type()), printer.name(local), value);
      }
      if (source.equals(member) && spec.plates(member).size() == 1) {
        printer.substitute(
            expr ->
                expr instanceof Expr.Index index && index.array().equals(new Expr.Read(local))
                    ? CodeBlock.of(
                        "$L[site.earlier($L)]", printer.name(local), printer.print(index.index()))
                    : null);
      }
    }
    printer.statements.substitute(
        statement ->
            statement instanceof Stmt.Return exit
                ? leave(member, requireNonNull(exit.value()), printer)
                : null);
    code.add(printer.statements.contents(routine.body()));
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .returns(double.class)
            .addParameter(Api.SITE, "site");
    if (printer.arenaUses() > 0) {
      method.addCode("$T arena = site.arena();\n", Api.ARENA);
    }
    return method.addCode(code.build()).build();
  }

  /** Prints an argument's value, taken from something that has {@code value} and {@code array}. */
  static CodeBlock argument(String source, int position, Type type, ExpressionPrinter printer) {
    if (type.rank() > 0) {
      return CodeBlock.of("($T) $L.array($L)", Api.name(type), source, position);
    }
    return printer.decoded(
        CodeBlock.of("$L$L.value($L)", type == Type.Basic.DOUBLE ? "" : "(int) ", source, position),
        type);
  }

  private static CodeBlock leave(Member member, Expr value, ExpressionPrinter printer) {
    if (member.role().returnsDistribution()) {
      return CodeBlock.of("$L;\nreturn 0;\n", printer.into(CodeBlock.of("site.law()"), value));
    }
    return member.value().rank() > 0
        ? CodeBlock.of("site.arrayResult($L);\nreturn 0;\n", printer.print(value))
        : CodeBlock.of("return $L;\n", printer.encoded(value));
  }
}
