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
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes a method that computes what a routine does, and records its derivatives on a tape. */
final class GradientWriter {
  private final ExpressionPrinter printer;
  private final Duals duals;
  private final BiConsumer<Expr, CodeBlock.Builder> exit;

  private GradientWriter(
      Routine routine, Collection<Local> active, KernelMembers members, @Nullable Member member) {
    printer = new ExpressionPrinter(members);
    routine.parameters().forEach(printer::name);
    duals = new Duals(printer, new Activity(routine, active), members);
    exit =
        member == null
            ? (value, out) -> leaveHelper(routine.result(), value, out)
            : (value, out) -> leaveNode(member, value, out);
    printer.statements.substitute(this::statement);
    printer.substitute(this::passiveSwitch);
  }

  /** Returns whether a node's result can change smoothly with its own value or its parents'. */
  static boolean needed(ModelSpec spec, Member member) {
    boolean real = member.value().base() == Type.Basic.DOUBLE;
    boolean fed =
        spec.arguments(member).stream()
            .anyMatch(
                p ->
                    spec.source(p).role() != Role.INPUT
                        && Activity.carries(requireNonNull(p.type())));
    return member.role().random() ? real || fed : member.role() != Role.PROPOSAL && real && fed;
  }

  /** Returns the parameters that are not inputs. */
  static List<Local> varying(ModelSpec spec, Member member, Routine routine) {
    return IntStream.range(0, routine.parameters().size())
        .filter(k -> spec.source(member.parameters().get(k)).role() != Role.INPUT)
        .mapToObj(routine.parameters()::get)
        .toList();
  }

  static MethodSpec node(
      String name, ModelSpec spec, Member member, Routine routine, KernelMembers members) {
    GradientWriter writer =
        new GradientWriter(routine, varying(spec, member, routine), members, member);
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .returns(double.class)
            .addParameter(Api.TAPED_SITE, "taped");
    Set<Local> used = routine.localsRead();
    CodeBlock.Builder code = CodeBlock.builder();
    for (int k = 0, indices = 0; k < routine.parameters().size(); k++) {
      Local local = routine.parameters().get(k);
      CodeBlock value =
          spec.isIndex(member.parameters().get(k))
              ? CodeBlock.of("site.index($L)", indices++)
              : SiteWriter.argument("site", k - indices, local.type(), writer.printer);
      if (!used.contains(local)) {
        continue;
      }
      code.add("$T $L = $L;\n", Api.name(local.type()), writer.printer.name(local), value);
      if (writer.duals.activity.active(local)) {
        Type tapeIndex = local.type().rank() > 0 ? local.type() : Type.Basic.INT;
        code.add(
            "$T $L = $L;\n",
            Api.name(tapeIndex),
            writer.duals.tapeIndexOf(local),
            SiteWriter.argument("taped.tapeIndices()", k - indices, tapeIndex, writer.printer));
      }
    }
    CodeBlock body = code.add(writer.printer.statements.contents(routine.body())).build();
    method.addCode("$T site = taped.site();\n", Api.SITE);
    if (mentions(body, "arena")) {
      method.addCode("$T arena = site.arena();\n", Api.ARENA);
    }
    if (mentions(body, "tape")) {
      method.addCode("$T tape = taped.tape();\n", Api.TAPE);
    }
    return method.addCode(body).build();
  }

  private static boolean mentions(CodeBlock code, String name) {
    return Pattern.compile("\\b" + name + "\\b").matcher(code.toString()).find();
  }

  static MethodSpec helper(Routine routine, KernelMembers members) {
    GradientWriter writer = new GradientWriter(routine, routine.parameters(), members, null);
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(members.tapedHelper(routine.method()))
            .addModifiers(Modifier.PRIVATE)
            .returns(Api.name(routine.result()));
    method.addParameter(Api.ARENA, "arena").addParameter(Api.TAPE, "tape");
    for (Local local : routine.parameters()) {
      method.addParameter(Api.name(local.type()), writer.printer.name(local));
      if (Activity.carries(local.type())) {
        method.addParameter(Duals.tapeIndexType(local.type()), writer.duals.tapeIndexOf(local));
      }
    }
    return method.addCode(writer.printer.statements.contents(routine.body())).build();
  }

  /** A switch that is printed as it stands must not set the tape index of one around it. */
  private @Nullable CodeBlock passiveSwitch(Expr expr) {
    if (!(expr instanceof Expr.Switch choice)) {
      return null;
    }
    String outer = duals.yieldsTo;
    duals.yieldsTo = null;
    CodeBlock code = CodeBlock.of("($L)", printer.statements.cases(choice.cases(), true));
    duals.yieldsTo = outer;
    return code;
  }

  private @Nullable CodeBlock statement(Stmt statement) {
    CodeBlock.Builder out = CodeBlock.builder();
    String yieldsTo = duals.yieldsTo;
    if (statement instanceof Stmt.Return leave && leave.value() != null) {
      exit.accept(leave.value(), out);
    } else if (statement instanceof Stmt.Yield yield && yieldsTo != null) {
      Duals.Dual value = duals.of(yield.value(), out);
      out.add("$L = $L;\nyield $L;\n", yieldsTo, value.tapeIndex(), value.value());
    } else if (statement instanceof Stmt.Declare declare
        && duals.activity.active(declare.local())) {
      Type type = declare.local().type();
      Duals.Dual value =
          declare.value() == null
              ? new Duals.Dual(CodeBlock.of(Literals.initial(type)), Duals.constant(type))
              : duals.of(declare.value(), out);
      Duals.assign(
          CodeBlock.of("$T $L", Api.name(type), printer.name(declare.local())),
          CodeBlock.of("$T $L", Duals.tapeIndexType(type), duals.tapeIndexOf(declare.local())),
          value,
          out);
    } else if (statement instanceof Stmt.Evaluate evaluate
        && evaluate.expression() instanceof Expr.Assign assign
        && duals.activity.active(assign.target())) {
      assignment(assign, out);
    } else if (statement instanceof Stmt.Evaluate evaluate
        && evaluate.expression() instanceof Expr.Helper call) {
      CodeBlock code = duals.call(call, out);
      out.add("$L;\n", code);
    } else {
      return null;
    }
    return out.build();
  }

  private void assignment(Expr.Assign assign, CodeBlock.Builder out) {
    Expr target = assign.target();
    CodeBlock tapeIndex;
    if (target instanceof Expr.Index index) {
      // The array and the index are worked out once, into locals that stand in for them.
      Local array = new Local("array", index.array().type());
      Local at = new Local("at", Type.Basic.INT);
      duals.activity.activate(array);
      out.add(requireNonNull(statement(new Stmt.Declare(array, index.array()))))
          .add(printer.statements.print(new Stmt.Declare(at, index.index())));
      target = new Expr.Index(index.type(), new Expr.Read(array), new Expr.Read(at));
      tapeIndex = CodeBlock.of("$L[$L]", duals.tapeIndexOf(array), printer.name(at));
    } else {
      tapeIndex = CodeBlock.of("$L", duals.tapeIndexOf(((Expr.Read) target).local()));
    }
    Expr value = assign.value() != null ? assign.value() : new Expr.Literal(Type.Basic.INT, 1);
    if (!assign.operator().equals("=")) {
      value =
          new Expr.Operation(
              Type.Basic.DOUBLE, assign.operator().substring(0, 1), List.of(target, value));
    }
    Duals.assign(printer.target(target), tapeIndex, duals.of(value, out), out);
  }

  private void leaveHelper(Type result, Expr value, CodeBlock.Builder out) {
    if (Activity.carries(result)) {
      Duals.Dual dual = duals.of(value, out);
      out.add(
          "return tape.returning($L$L, $L);\n",
          result == Type.Basic.DOUBLE && value.type() != result ? "(double) " : "",
          dual.value(),
          dual.tapeIndex());
    } else {
      out.add("return $L;\n", printer.print(value));
    }
  }

  private void leaveNode(Member member, Expr value, CodeBlock.Builder out) {
    if (member.role().returnsDistribution()) {
      duals.into(CodeBlock.of("site.law()"), value, out);
      out.add("return 0;\n");
    } else if (member.value().rank() > 0) {
      Duals.Dual array = duals.of(value, out);
      out.add(
          "site.arrayResult($L);\ntape.returning($L, $L);\nreturn 0;\n",
          array.value(),
          array.value(),
          array.tapeIndex());
    } else {
      leaveHelper(Type.Basic.DOUBLE, value, out);
    }
  }
}
