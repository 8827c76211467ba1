package dev.fermiac.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Writes one node's method for a whole block of particles.
 *
 * <p>While all particles take the same path, statements run once, and each varying double is a
 * column filled by a short loop. From the first statement where paths may part, the rest runs in
 * one loop over particles. Either way, {@link Hoister} takes what it can out of the loops.
 */
final class ColumnWriter {
  private final Member member;
  private final KernelMembers members;
  private final Routine routine;
  private final ExpressionPrinter printer;
  private final Parents parents;
  private final Uniformity uniformity;
  private final Hoister hoister;
  private final String result;
  private final Set<Stmt> last = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean labelled;

  ColumnWriter(ModelSpec spec, Member member, Body body, KernelMembers members) {
    this.member = member;
    this.members = members;
    routine = body.routine();
    printer = new ExpressionPrinter(members);
    parents = new Parents(spec, member, routine, printer);
    uniformity = new Uniformity(body, parents.varying());
    routine.body().all(Stmt.Declare.class).forEach(declare -> printer.name(declare.local()));
    hoister = new Hoister(printer, parents, uniformity);
    result = printer.fresh("result");
    markLast(routine.body());
  }

  /** Finds the returns after which nothing follows, and which therefore need no jump. */
  private void markLast(Stmt statement) {
    last.add(statement);
    if (statement instanceof Stmt.Block block && !block.children().isEmpty()) {
      markLast(Syntax.last(block.children()));
    } else if (statement instanceof Stmt.If branch) {
      markLast(branch.then());
      markLast(branch.otherwise());
    }
  }

  MethodSpec write(String name) {
    List<Stmt> statements = routine.body().children();
    int cut = 0;
    while (cut < statements.size() && uniformity.columnar(statements.get(cut))) {
      cut++;
    }
    printer.statements.substitute(this::onColumns);
    CodeBlock.Builder body =
        printer.statements.contents(new Stmt.Block(statements.subList(0, cut))).toBuilder();
    if (cut < statements.size()) {
      body.add(byParticle(new Stmt.Block(statements.subList(cut, statements.size()))));
    }
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .addParameter(Api.FRAME, "frame");
    method.addCode(hoister.preamble()).addCode(parents.declarations());
    if (!member.role().returnsDistribution() && member.value().rank() == 0) {
      boolean real = member.value() == Type.Basic.DOUBLE;
      method.addCode(
          "$T $L = frame.$LResult();\n",
          Parents.columnType(member.value()),
          result,
          real ? "real" : "int");
    }
    return method.addCode(body.build()).build();
  }

  private @Nullable CodeBlock onColumns(Stmt statement) {
    if (statement instanceof Stmt.Return exit) {
      return CodeBlock.of(
          "$L$L", deliver(requireNonNull(exit.value())), last.contains(exit) ? "" : "return;\n");
    }
    if (statement instanceof Stmt.Declare declare && uniformity.varies(declare.local())) {
      Local local = declare.local();
      CodeBlock column = hoister.declareColumn(local);
      Expr value = declare.value();
      return value == null
          ? column
          : CodeBlock.of(
              "$L$L", column, assign(new Expr.Assign(new Expr.Read(local), "=", value, false)));
    }
    if (statement instanceof Stmt.Evaluate evaluate && uniformity.varies(statement)) {
      return assign((Expr.Assign) evaluate.expression());
    }
    return null;
  }

  private CodeBlock assign(Expr.Assign assign) {
    return loop(assign, () -> CodeBlock.of("$L;\n", printer.print(assign)));
  }

  /** Prints a loop whose body is one statement, any cases within it printed as they are. */
  private CodeBlock loop(Expr expr, Supplier<CodeBlock> statement) {
    Function<Stmt, @Nullable CodeBlock> outer = printer.statements.substitute(inner -> null);
    CodeBlock code = CodeBlock.of("$L$L", hoister.hoist(expr), hoister.loop(statement));
    printer.statements.substitute(outer);
    return code;
  }

  private CodeBlock deliver(Expr value) {
    if (value instanceof Expr.Conditional choice
        && uniformity.shared(choice.condition())
        && choice.type() != Type.Basic.FLOAT) {
      return CodeBlock.of(
          "if ($L) {\n$>$L$<} else {\n$>$L$<}\n",
          printer.print(choice.condition()),
          deliver(choice.then()),
          deliver(choice.otherwise()));
    }
    if (!(value instanceof Expr.Dist dist) || !dist.scalar()) {
      return loop(value, () -> store(value));
    }
    CodeBlock.Builder code = CodeBlock.builder();
    Function<Stmt, @Nullable CodeBlock> outer = printer.statements.substitute(inner -> null);
    for (int k = 0; k < dist.children().size(); k++) {
      Expr parameter = dist.children().get(k);
      CodeBlock argument =
          uniformity.shared(parameter) ? printer.print(parameter) : hoister.column(parameter, code);
      code.add("frame.parameter($L, $L);\n", k, argument);
    }
    printer.statements.substitute(outer);
    return code.add("frame.family($L);\n", members.family(dist)).build();
  }

  /** Prints the statement that gives one particle its result. */
  private CodeBlock store(Expr value) {
    String p = hoister.particle();
    if (member.role().returnsDistribution()) {
      return CodeBlock.of("$L;\n", printer.into(CodeBlock.of("frame.law($L)", p), value));
    }
    return member.value().rank() > 0
        ? CodeBlock.of("frame.arrayResult($L, $L);\n", p, printer.print(value))
        : CodeBlock.of("$L[$L] = $L;\n", result, p, printer.encoded(value));
  }

  private CodeBlock byParticle(Stmt.Block rest) {
    Set<Local> declared =
        rest.all(Stmt.Declare.class).map(Stmt.Declare::local).collect(Collectors.toSet());
    CodeBlock.Builder copies = CodeBlock.builder();
    for (Local local :
        rest.all().stream()
            .map(Uniformity::changedBy)
            .filter(Objects::nonNull)
            .distinct()
            .toList()) {
      if (!declared.contains(local) && !uniformity.varies(local)) {
        String shared = printer.rename(local);
        copies.add("$T $L = $L;\n", Api.name(local.type()), printer.name(local), shared);
      }
      uniformity.markVarying(local);
    }
    printer.statements.substitute(
        statement -> statement instanceof Stmt.Return exit ? leave(exit) : null);
    CodeBlock ahead = hoister.hoist(rest);
    CodeBlock body =
        hoister.loop(
            () -> CodeBlock.of("$L$L", copies.build(), printer.statements.contents(rest)),
            () -> labelled);
    return CodeBlock.of("$L$L", ahead, body);
  }

  private CodeBlock leave(Stmt.Return exit) {
    labelled |= !last.contains(exit);
    return CodeBlock.of(
        "$L$L",
        store(requireNonNull(exit.value())),
        last.contains(exit) ? "" : "continue particles;\n");
  }
}
