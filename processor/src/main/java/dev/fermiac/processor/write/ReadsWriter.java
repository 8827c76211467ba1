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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Writes the slice of a body that says which elements of its array parents it may read. The slice
 * runs what the data decide, and takes both sides of everything else, so it may say too much but
 * never too little.
 */
final class ReadsWriter {
  private final ExpressionPrinter printer;
  private final Body body;
  private final Map<Local, Integer> arrays = new HashMap<>();
  private final Deque<ExecutableElement> inlining = new ArrayDeque<>();

  private ReadsWriter(Body body, KernelMembers members) {
    this.body = body;
    printer = new ExpressionPrinter(members).withPlainIndices();
    printer.substitute(this::parentLength);
  }

  private @Nullable CodeBlock parentLength(Expr expr) {
    if (!(expr instanceof Expr.Measure measure) || measure.operand().type().rank() == 0) {
      return null;
    }
    int dimension = measure.operand().indices().size();
    return measure.operand().root() instanceof Expr.Read read && arrays.containsKey(read.local())
        ? CodeBlock.of("reads.length($L, $L)", arrays.get(read.local()), dimension)
        : null;
  }

  static boolean needed(Member member) {
    return member.parameters().stream()
        .anyMatch(parameter -> requireNonNull(parameter.type()).rank() > 0);
  }

  /** Returns whether discrete parents may narrow down what is read of a real variable's array. */
  static boolean narrowed(ModelSpec spec, Member member, Body body) {
    boolean reals =
        spec.arguments(member).stream()
            .anyMatch(
                p ->
                    spec.takesWhole(p)
                        && spec.source(p).role().random()
                        && spec.source(p).value().base() == Type.Basic.DOUBLE);
    return reals
        && body.obstacle() == null
        && spec.arguments(member).stream()
            .anyMatch(p -> requireNonNull(p.type()).base() != Type.Basic.DOUBLE);
  }

  /** Writes the slice, in which discrete parents may be taken as given. */
  static MethodSpec write(
      String name, ModelSpec spec, Member member, Body body, KernelMembers members, boolean given) {
    ReadsWriter writer = new ReadsWriter(body, members);
    CodeBlock.Builder code = CodeBlock.builder();
    Set<Local> unknown = new HashSet<>();
    int indices = 0;
    for (int k = 0; k < member.parameters().size(); k++) {
      Local local = body.routine().parameters().get(k);
      if (spec.isIndex(member.parameters().get(k))) {
        code.add("int $L = reads.index($L);\n", writer.printer.name(local), indices++);
      } else if (given && local.type().base() != Type.Basic.DOUBLE) {
        code.add(
            "$T $L = $L;\n",
            Api.name(local.type()),
            writer.printer.name(local),
            SiteWriter.argument("reads", k - indices, local.type(), writer.printer));
      } else {
        if (local.type().rank() > 0) {
          writer.arrays.put(local, k - indices);
        }
        unknown.add(local);
      }
    }
    code.add(writer.new Slice(body.routine(), unknown, "return").statement(body.routine().body()));
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .addParameter(Api.READS, "reads");
    if (writer.printer.arenaUses() > 0) {
      method.addCode("$T arena = reads.arena();\n", Api.ARENA);
    }
    return method.addCode(code.build()).build();
  }

  private static CodeBlock branch(CodeBlock condition, CodeBlock then, CodeBlock otherwise) {
    if (otherwise.isEmpty()) {
      return then.isEmpty() ? then : CodeBlock.of("if ($L) {\n$>$L$<}\n", condition, then);
    }
    return CodeBlock.of("if ($L) {\n$>$L$<} else {\n$>$L$<}\n", condition, then, otherwise);
  }

  /** The slice of the method itself, or of a helper that is handed a parent's array. */
  private final class Slice {
    private final DataDependence dataDependence;
    private final Stmt last;
    private final String exit;
    private final Map<String, String> labels = new HashMap<>();

    Slice(Routine routine, Set<Local> unknown, String exit) {
      this.exit = exit;
      last =
          routine.body().children().isEmpty()
              ? routine.body()
              : Syntax.last(routine.body().children());
      dataDependence = new DataDependence(routine, unknown, arrays.keySet(), body.storesElements());
    }

    private CodeBlock all(List<? extends Syntax> parts) {
      return parts.stream()
          .map(part -> part instanceof Stmt inner ? statement(inner) : expression((Expr) part))
          .collect(CodeBlock.joining(""));
    }

    CodeBlock statement(Stmt statement) {
      if (statement instanceof Stmt.Declare declare && dataDependence.known(declare.local())) {
        return printer.statements.print(declare);
      }
      if (statement instanceof Stmt.Evaluate evaluate && followed(evaluate.expression())) {
        return printer.statements.print(evaluate);
      }
      if (statement instanceof Stmt.If choice && dataDependence.known(choice.condition())) {
        return branch(
            printer.print(choice.condition()),
            statement(choice.then()),
            statement(choice.otherwise()));
      }
      if (statement instanceof Stmt.Loop loop && dataDependence.runnable(loop)) {
        return loop(loop);
      }
      // Behind "if (true)", a jump leaves what follows reachable.
      if (statement instanceof Stmt.Jump jump && dataDependence.certain(jump)) {
        return CodeBlock.of(
            "if (true) $L$L;\n",
            jump.keyword(),
            jump.label() == null ? "" : " " + labels.get(jump.label()));
      }
      boolean leaves =
          (statement instanceof Stmt.Return || statement instanceof Stmt.Throw)
              && dataDependence.certain(statement);
      return leaves && statement != last
          ? CodeBlock.of("$Lif (true) $L;\n", all(statement.children()), exit)
          : all(statement.children());
    }

    private boolean followed(Expr effect) {
      Local changed = Uniformity.changedBy(effect);
      return changed != null && dataDependence.known(changed);
    }

    private CodeBlock loop(Stmt.Loop loop) {
      String label = "";
      if (loop.label() != null) {
        label = printer.fresh(loop.label());
        labels.put(loop.label(), label);
        label += ":\n";
      }
      List<Expr> kept = loop.updates().stream().filter(this::followed).toList();
      CodeBlock dropped = all(loop.updates().stream().filter(update -> !followed(update)).toList());
      CodeBlock inside =
          CodeBlock.of(
              "{\n$>$L$L$<}", dropped.isEmpty() ? "" : everything(), statement(loop.body()));
      // As an argument, a constant condition cannot make what follows unreachable.
      CodeBlock condition = printer.print(loop.condition());
      condition =
          loop.condition().contains(Expr.Read.class)
              ? condition
              : CodeBlock.of("$T.valueOf($L)", Boolean.class, condition);
      return loop.testsFirst()
          ? CodeBlock.of("$Lfor (; $L; $L) $L\n", label, condition, printer.list(kept), inside)
          : CodeBlock.of("$Ldo $L while ($L);\n", label, inside, condition);
    }

    private CodeBlock everything() {
      return arrays.values().stream()
          .distinct()
          .sorted()
          .map(position -> CodeBlock.of("reads.add($L);\n", position))
          .collect(CodeBlock.joining(""));
    }

    private CodeBlock expression(Expr expr) {
      if (dataDependence.known(expr)) {
        return CodeBlock.of("");
      }
      if (expr instanceof Expr.Conditional choice && dataDependence.known(choice.condition())) {
        return branch(
            printer.print(choice.condition()),
            expression(choice.then()),
            expression(choice.otherwise()));
      }
      if (expr instanceof Expr.Operation operation
          && operation.operator().matches("&&|\\|\\|")
          && dataDependence.known(operation.children().get(0))) {
        CodeBlock left = printer.primary(operation.children().get(0));
        return branch(
            operation.operator().equals("&&") ? left : CodeBlock.of("!$L", left),
            expression(operation.children().get(1)),
            CodeBlock.of(""));
      }
      if (expr instanceof Expr.Helper call
          && !inlining.contains(call.method())
          && call.children().stream().anyMatch(each -> position(each) != null)) {
        return inline(call);
      }
      List<Expr> indices = expr.indices();
      Expr root = expr.root();
      Integer position = position(root);
      if (position == null) {
        return all(expr.children());
      }
      List<Expr> known = indices.stream().takeWhile(dataDependence::known).limit(2).toList();
      return CodeBlock.of(
          "$Lreads.add($L$L$L);\n",
          all(indices),
          position,
          known.isEmpty() ? "" : ", ",
          printer.list(known));
    }

    private @Nullable Integer position(Expr expr) {
      return expr instanceof Expr.Read read ? arrays.get(read.local()) : null;
    }

    private CodeBlock inline(Expr.Helper call) {
      Routine helper = body.helper(call);
      CodeBlock before =
          all(call.children().stream().filter(argument -> position(argument) == null).toList());
      CodeBlock.Builder inside = CodeBlock.builder();
      Set<Local> unknown = new HashSet<>();
      for (int k = 0; k < call.children().size(); k++) {
        Expr argument = call.children().get(k);
        Local parameter = helper.parameters().get(k);
        if (dataDependence.known(argument)
            && !(argument.type().rank() > 0 && body.storesElements())) {
          inside.add(printer.statements.print(new Stmt.Declare(parameter, argument)));
        } else {
          unknown.add(parameter);
          Optional.ofNullable(position(argument))
              .ifPresent(position -> arrays.put(parameter, position));
        }
      }
      String label = printer.fresh(call.method().getSimpleName().toString());
      inlining.push(call.method());
      inside.add(new Slice(helper, unknown, "break " + label).statement(helper.body()));
      inlining.pop();
      helper.parameters().forEach(arrays::remove);
      return CodeBlock.of("$L$L: {\n$>$L$<}\n", before, label, inside.build());
    }
  }
}
