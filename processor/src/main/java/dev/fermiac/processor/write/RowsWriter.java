package dev.fermiac.processor.write;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import javax.lang.model.element.Modifier;

/**
 * Writes a loop over a run of a normal variable's elements, which gives their means and sds. In a
 * regression nearly all of a chain's time goes there.
 */
final class RowsWriter {
  private RowsWriter() {}

  /** Returns whether a variable is in one plate, and each of its returns is plainly a normal. */
  static boolean serves(ModelSpec spec, Member member, Routine routine) {
    return member.role().random()
        && spec.plates(member).size() == 1
        && spec.arguments(member).stream()
            .allMatch(
                p ->
                    spec.takesWhole(p)
                        || spec.plates(spec.source(p)).isEmpty()
                        || requireNonNull(p.type()).rank() == 0)
        && routine
            .body()
            .all(Stmt.Return.class)
            .allMatch(
                exit ->
                    exit.value() instanceof Expr.Dist dist
                        && dist.family().gaussian()
                        && dist.scalar());
  }

  static MethodSpec write(
      String name, ModelSpec spec, Member member, Routine routine, KernelMembers members) {
    ExpressionPrinter printer = new ExpressionPrinter(members).withPlainIndices();
    CodeBlock.Builder before = CodeBlock.builder();
    CodeBlock.Builder inside = CodeBlock.builder();
    int indexAt = Iterables.indexOf(member.parameters(), spec::isIndex);
    String index = printer.name(routine.parameters().get(indexAt));
    for (int k = 0; k < routine.parameters().size(); k++) {
      Local local = routine.parameters().get(k);
      Member.Parameter parameter = member.parameters().get(k);
      int position = k < indexAt ? k : k - 1;
      if (k == indexAt) {
        continue;
      }
      if (spec.takesWhole(parameter) || spec.plates(spec.source(parameter)).isEmpty()) {
        before.add(
            "$T $L = $L;\n",
            Api.name(local.type()),
            printer.name(local),
            SiteWriter.argument("rows", position, local.type(), printer));
      } else {
        CodeBlock value =
            CodeBlock.of(
                "$Lrows.value($L, $L)",
                local.type() == Type.Basic.DOUBLE ? "" : "(int) ",
                position,
                index);
        inside.add(
            "$T $L = $L;\n",
            Api.name(local.type()),
            printer.name(local),
            printer.decoded(value, local.type()));
      }
    }
    String means = printer.fresh("means");
    String sds = printer.fresh("sds");
    String shift = printer.fresh("shift");
    String end = printer.fresh("end");
    printer.statements.substitute(
        statement ->
            statement instanceof Stmt.Return exit && exit.value() instanceof Expr.Dist normal
                ? CodeBlock.of(
                    "$1L[$2L + $3L] = $4L;\n$5L[$2L + $3L] = $6L;\ncontinue elements;\n",
                    means,
                    index,
                    shift,
                    printer.print(normal.children().get(0)),
                    sds,
                    printer.print(normal.children().get(1)))
                : null);
    inside.add(printer.statements.contents(routine.body()));
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .addParameter(Api.ROWS, "rows");
    method
        .addCode(before.build())
        .addCode(
            "double[] $L = rows.means();\ndouble[] $L = rows.sds();\nint $L = rows.shift();\n",
            means,
            sds,
            shift);
    boolean borrows = printer.arenaUses() > 0;
    if (borrows) {
      method.addCode("$T arena = rows.arena();\n", Api.ARENA);
    }
    method.addCode(
        "elements:\nfor (int $1L = rows.index(0), $2L = rows.end(); $1L < $2L; $1L++) {\n",
        index,
        end);
    return method
        .addCode("$>$L$L$<}\n", borrows ? "arena.release(0);\n" : "", inside.build())
        .build();
  }
}
