package dev.fermiac.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.fermiac.dsl.Functions;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loop-invariant code motion for a loop over particles. It takes out what all particles share, the
 * columns of a parent's elements, and exp and log, which run on whole columns. What sits behind a
 * condition stays there, because it might fail where the condition does not hold.
 */
final class Hoister {
  private final ExpressionPrinter printer;
  private final Parents parents;
  private final Uniformity uniformity;
  private final String particle;
  private final String count;
  private final IdentityHashMap<Expr, CodeBlock> replaced = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, String> columnOf = new IdentityHashMap<>();
  private final Set<Local> columnLocals = new HashSet<>();
  private CodeBlock.Builder ahead = CodeBlock.builder();
  private int scratchColumns;
  private boolean looped;

  Hoister(ExpressionPrinter printer, Parents parents, Uniformity uniformity) {
    this.printer = printer;
    this.parents = parents;
    this.uniformity = uniformity;
    particle = printer.fresh("p");
    count = printer.fresh("count");
    printer.substitute(this::substitute);
  }

  String particle() {
    return particle;
  }

  private @Nullable CodeBlock substitute(Expr expr) {
    if (replaced.containsKey(expr)) {
      return replaced.get(expr);
    }
    if (expr instanceof Expr.Read read) {
      return columnLocals.contains(read.local())
          ? entry(printer.name(read.local()))
          : parents.read(read.local(), particle);
    }
    if (expr instanceof Expr.Measure measure && uniformity.isParentLength(expr)) {
      return CodeBlock.of("frame.length($L)", parents.position(measure.operand()));
    }
    if (expr instanceof Expr.Index index && parents.isSelf(index.array())) {
      return CodeBlock.of(
          "$L[frame.earlier($L)]", printer.primary(index.array()), printer.print(index.index()));
    }
    return null;
  }

  private CodeBlock entry(String column) {
    return CodeBlock.of("$L[$L]", column, particle);
  }

  CodeBlock preamble() {
    CodeBlock.Builder code = CodeBlock.builder();
    if (looped) {
      code.add("int $L = frame.count();\n", count);
    }
    return (printer.arenaUses() > 0 ? code.add("$T arena = frame.arena();\n", Api.ARENA) : code)
        .build();
  }

  CodeBlock declareColumn(Local local) {
    columnLocals.add(local);
    return scratch(printer.name(local));
  }

  private CodeBlock scratch(String name) {
    return CodeBlock.of("double[] $L = frame.scratch($L);\n", name, scratchColumns++);
  }

  CodeBlock loop(Supplier<CodeBlock> body) {
    return loop(body, () -> false);
  }

  /** Prints a loop over particles, each of which borrows the same things from the arena. */
  CodeBlock loop(Supplier<CodeBlock> body, BooleanSupplier labelled) {
    looped = true;
    int before = printer.arenaUses();
    CodeBlock inside = body.get();
    CodeBlock.Builder code = CodeBlock.builder();
    if (printer.arenaUses() > before) {
      String mark = printer.fresh("mark");
      code.add("int $L = arena.mark();\n", mark);
      inside = CodeBlock.of("arena.release($L);\n$L", mark, inside);
    }
    code.add(labelled.getAsBoolean() ? "particles:\n" : "");
    return code.add("for (int $1L = 0; $1L < $2L; $1L++) {\n$>$3L$<}\n", particle, count, inside)
        .build();
  }

  /** Returns the code to run before a loop over this, whose printing then uses the results. */
  CodeBlock hoist(Syntax syntax) {
    CodeBlock.Builder outer = ahead;
    ahead = CodeBlock.builder();
    visit(syntax, false, true);
    CodeBlock code = ahead.build();
    ahead = outer;
    return code;
  }

  /** Adds code that puts an expression's values in a column of doubles, and returns its name. */
  CodeBlock column(Expr expr, CodeBlock.Builder code) {
    code.add(hoist(expr));
    if (expr.type() == Type.Basic.DOUBLE && columnOf.containsKey(expr)) {
      return CodeBlock.of("$L", columnOf.get(expr));
    }
    if (expr instanceof Expr.Read read && expr.type() == Type.Basic.DOUBLE) {
      printer.print(expr); // fetches a parent
      return CodeBlock.of("$L", printer.name(read.local()));
    }
    String name = printer.fresh("column");
    code.add(scratch(name))
        .add(loop(() -> CodeBlock.of("$L = $L;\n", entry(name), printer.print(expr))));
    return CodeBlock.of("$L", name);
  }

  /**
   * Hoists from a piece of code.
   *
   * @param guarded whether it might not run
   * @param smooth whether a change in its last bit can only change the last bits of the result
   */
  private void visit(Syntax syntax, boolean guarded, boolean smooth) {
    if (syntax instanceof Expr expr && uniformity.shared(expr)) {
      share(expr, guarded);
      return;
    }
    if (!guarded
        && syntax instanceof Expr expr
        && (parentColumn(expr) || (smooth && wholeColumnCall(expr)))) {
      return;
    }
    List<? extends Syntax> parts = syntax.children();
    boolean inOrder = true;
    for (int k = 0; k < parts.size(); k++) {
      Syntax part = parts.get(k);
      if (syntax instanceof Expr.Assign assign && k == 0) {
        assign.target().children().stream().skip(1).forEach(index -> visit(index, true, false));
        continue;
      }
      visit(
          part,
          guarded || !inOrder || (k > 0 && branches(syntax)) || syntax instanceof Stmt.Loop,
          smooth && keepsSmooth(syntax));
      // After a statement that may leave, or any change to a local, the rest must stay in place.
      inOrder &=
          (part instanceof Stmt.Declare || part instanceof Expr)
              && !part.contains(Expr.Assign.class);
    }
  }

  private static boolean branches(Syntax syntax) {
    return syntax instanceof Expr.Conditional
        || syntax instanceof Stmt.If
        || syntax instanceof Stmt.Switch
        || (syntax instanceof Expr.Operation operation
            && (operation.operator().equals("&&") || operation.operator().equals("||")));
  }

  /** Within the loop over particles, locals are not columns, so statements lift nothing. */
  private static boolean keepsSmooth(Syntax syntax) {
    if (syntax instanceof Expr.Call call) {
      return call.type() == Type.Basic.DOUBLE && !call.name().matches("floor|ceil|rint|signum");
    }
    return syntax instanceof Expr expr
        && (expr.type() == Type.Basic.DOUBLE || expr.type() instanceof Type.Distribution);
  }

  private void share(Expr expr, boolean guarded) {
    if (expr.children().isEmpty()
        && !(expr instanceof Expr.Helper || expr instanceof Expr.Foreign)) {
      return;
    }
    if (expr.type() == Type.Basic.VOID
        || expr.type() == Type.Basic.TEXT
        || Constants.of(expr).isPresent()) {
      return;
    }
    boolean costly =
        expr.contains(Expr.Call.class)
            || expr.contains(Expr.Helper.class)
            || expr.contains(Expr.Ask.class);
    if (!guarded) {
      String name = printer.fresh("shared");
      ahead.add("$T $L = $L;\n", Api.name(expr.type()), name, printer.print(expr));
      replaced.put(expr, CodeBlock.of("$L", name));
    } else if (costly && expr.type() == Type.Basic.DOUBLE) {
      String name = printer.fresh("cached");
      ahead.add("double $L = $T.NaN;\n", name, Double.class);
      replaced.put(
          expr,
          CodeBlock.of(
              "($1T.isNaN($2L) ? $2L = $3L : $2L)", Double.class, name, printer.print(expr)));
    } else if (costly) {
      expr.children().forEach(part -> visit(part, true, false));
    }
  }

  /** Replaces an element of a parent, at indices that all particles share, by its column. */
  private boolean parentColumn(Expr expr) {
    List<Expr> indices = expr.indices();
    Expr root = expr.root();
    boolean scalar = expr.type().rank() == 0 && !indices.isEmpty() && indices.size() <= 2;
    if (!scalar
        || !uniformity.isArrayParent(root)
        || !indices.stream().allMatch(uniformity::shared)) {
      return false;
    }
    String name = printer.fresh(((Expr.Read) root).local().name() + "At");
    ahead.add(
        "$T $L = frame.$L($L, $L);\n",
        Parents.columnType(expr.type()),
        name,
        Parents.accessor(expr.type()),
        parents.position(root),
        printer.list(indices));
    columnOf.put(expr, name);
    replaced.put(expr, printer.decoded(entry(name), expr.type()));
    return true;
  }

  /** Replaces exp, log or logistic of a continuous value by a column operation. */
  private boolean wholeColumnCall(Expr expr) {
    if (!(expr instanceof Expr.Call call) || call.children().size() != 1) {
      return false;
    }
    boolean math = call.owner().equals(ClassName.get(Math.class)) && call.name().matches("exp|log");
    boolean logistic =
        call.owner().equals(ClassName.get(Functions.class)) && call.name().equals("logistic");
    boolean softplus =
        call.owner().equals(ClassName.get(Functions.class)) && call.name().equals("log1pExp");
    Expr argument = call.children().get(0);
    boolean continuous =
        argument
            .all(Expr.Read.class)
            .anyMatch(read -> uniformity.varies(read) && read.type().base() == Type.Basic.DOUBLE);
    if (!(math || logistic || softplus) || !continuous || argument.contains(Expr.Assign.class)) {
      return false;
    }
    if (softplus) {
      replaced.put(expr, log1pExp(column(argument, ahead).toString()));
      return true;
    }
    CodeBlock input =
        column(
            logistic ? new Expr.Operation(Type.Basic.DOUBLE, "-", List.of(argument)) : argument,
            ahead);
    String name = printer.fresh(math ? call.name() : "odds");
    ahead.add(scratch(name)).add("frame.$L($L, $L);\n", math ? call.name() : "exp", input, name);
    if (math) {
      columnOf.put(expr, name);
    }
    replaced.put(expr, math ? entry(name) : CodeBlock.of("(1 / (1 + $L))", entry(name)));
    return true;
  }

  /** Adds the column operations of max(x, 0) + log1p(exp(-|x|)), and returns one particle's. */
  private CodeBlock log1pExp(String x) {
    String odds = printer.fresh("odds");
    String log = printer.fresh("log");
    ahead
        .add(scratch(odds))
        .add(scratch(log))
        .add(loop(() -> CodeBlock.of("$L = -$T.abs($L);\n", entry(odds), Math.class, entry(x))))
        .add("frame.exp($1L, $1L);\n", odds)
        .add(loop(() -> CodeBlock.of("$L = 1 + $L;\n", entry(log), entry(odds))))
        .add("frame.log($1L, $1L);\n", log);
    // The last term puts back what the sum rounded away.
    return CodeBlock.of(
        "($1T.max($2L, 0) + ($3L + ($4L - (1 + $4L - 1)) / (1 + $4L)))",
        Math.class,
        entry(x),
        entry(log),
        entry(odds));
  }
}
