package dev.fermiac.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Hierarchy;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/**
 * A test that only rules values out: it leads to an exception, or to what a method of a user's
 * family returns outside its support. A formula assumes that the test is passed, and so needs no
 * branch.
 *
 * @param passes the test's value when it is passed
 * @param ofDensity whether failing it makes a density 0
 */
record Guard(Expr test, boolean passes, boolean ofDensity) {
  static final ClassName GUARDS = ClassName.get("dev.fermiac.spi", "Guards");

  /** Returns a routine's guards by their tests. */
  static Map<Expr, Guard> in(Routine routine) {
    Finder finder = new Finder(routine.method());
    for (Syntax syntax : routine.body().all()) {
      if (syntax instanceof Stmt.Block block) {
        finder.branches(block.children());
      } else if (syntax instanceof Stmt.Return exit && exit.value() != null) {
        finder.choice(exit.value());
      }
    }
    return finder.found;
  }

  /** Returns the guards that every value of positive density must pass. */
  static List<Guard> leading(Routine density) {
    Map<Expr, Guard> guards = in(density);
    List<Guard> leading = new ArrayList<>();
    for (Stmt statement : density.body().children()) {
      Expr condition =
          statement instanceof Stmt.If branch
              ? branch.condition()
              : statement instanceof Stmt.Return exit
                      && exit.value() instanceof Expr.Conditional choice
                  ? choice.condition()
                  : null;
      if (condition != null) {
        condition
            .all(Expr.class)
            .filter(guards::containsKey)
            .map(guards::get)
            .forEach(leading::add);
      }
      if (statement
          .all(Stmt.Return.class)
          .anyMatch(exit -> constant(requireNonNull(exit.value())) != Double.NEGATIVE_INFINITY)) {
        break;
      }
    }
    return leading;
  }

  /** Returns the value of a constant or of its log, and NaN for anything else. */
  private static double constant(Expr expr) {
    return expr instanceof Expr.Call call && call.name().equals("log")
        ? Math.log(Constants.of(call.children().get(0)).orElse(Double.NaN))
        : Constants.of(expr).orElse(Double.NaN);
  }

  /** Returns which operand of a comparison is the lesser when it is passed. */
  int lesser() {
    return ((Expr.Operation) test).operator().startsWith("<") == passes ? 0 : 1;
  }

  /** Prints the test, given its ordinary code. */
  CodeBlock print(CodeBlock plain, Duals duals) {
    CodeBlock.Builder before = CodeBlock.builder();
    List<CodeBlock> operands = new ArrayList<>();
    for (Syntax operand : test.children()) {
      Duals.Dual dual = duals.of((Expr) operand, before);
      operands.add(CodeBlock.of("$L, $L", dual.value(), dual.tapeIndex()));
    }
    CodeBlock assumed;
    if (test instanceof Expr.Operation comparison) {
      int low = lesser();
      assumed =
          CodeBlock.of(
              "$T.below(tape, $L, $L, $L, $L)",
              GUARDS,
              operands.get(low),
              operands.get(1 - low),
              comparison.operator().endsWith("=") == passes,
              ofDensity);
    } else {
      assumed = CodeBlock.of("$T.finite(tape, $L)", GUARDS, operands.get(0));
    }
    if (!before.isEmpty()) {
      // Only a switch can hold statements within an expression.
      assumed =
          CodeBlock.of("switch (0) { default -> {\n$>$Lyield $L;\n$<}}", before.build(), assumed);
    }
    return CodeBlock.of(
        passes ? "((tape.tracing() && $L) || $L)" : "(!(tape.tracing() && $L) && $L)",
        assumed,
        plain);
  }

  private static final class Finder {
    final IdentityHashMap<Expr, Guard> found = new IdentityHashMap<>();

    /** What the method returns outside the support. */
    private final Set<Double> outside;

    private final boolean density;

    Finder(ExecutableElement method) {
      boolean ofFamily =
          !method.getModifiers().contains(Modifier.STATIC)
              && method.getParameters().size() == 1
              && Hierarchy.of(Hierarchy.owner(method)).stream()
                  .map(type -> type.getQualifiedName().toString())
                  .anyMatch(Set.of(Real.class.getName(), Int.class.getName())::contains);
      String name = ofFamily ? method.getSimpleName().toString() : "";
      density = name.equals("logDensity");
      outside =
          switch (name) {
            case "logDensity" -> Set.of(Double.NEGATIVE_INFINITY);
            case "cdf" -> Set.of(0.0, 1.0);
            case "logCdf", "logSurvival" -> Set.of(Double.NEGATIVE_INFINITY, 0.0);
            default -> Set.of();
          };
    }

    void branches(List<Stmt> statements) {
      for (int k = 0; k < statements.size(); k++) {
        if (statements.get(k) instanceof Stmt.If branch) {
          List<Stmt> then = branch.then().children();
          List<Stmt> otherwise = branch.otherwise().children();
          if (otherwise.isEmpty() && !then.isEmpty() && Syntax.last(then) instanceof Stmt.Return) {
            otherwise = statements.subList(k + 1, statements.size());
          }
          if (rulesOut(then) || rulesOut(otherwise)) {
            Stmt end = (rulesOut(then) ? then : otherwise).get(0);
            add(branch.condition(), !rulesOut(then), density && end instanceof Stmt.Return);
          }
        }
      }
    }

    void choice(Expr result) {
      if (result instanceof Expr.Conditional choice) {
        if (rulesOut(choice.then()) || rulesOut(choice.otherwise())) {
          add(choice.condition(), !rulesOut(choice.then()), density);
        }
        choice(choice.then());
        choice(choice.otherwise());
      }
    }

    private boolean rulesOut(List<Stmt> arm) {
      return !arm.isEmpty()
          && (arm.get(0) instanceof Stmt.Throw
              || (arm.get(0) instanceof Stmt.Return exit
                  && exit.value() != null
                  && rulesOut(exit.value())));
    }

    private boolean rulesOut(Expr result) {
      return outside.contains(constant(result));
    }

    /** Finds the tests that must each have one value, if a condition is to have this one. */
    private void add(Expr condition, boolean passes, boolean ofDensity) {
      String name =
          condition instanceof Expr.Operation operation
              ? operation.operator()
              : condition instanceof Expr.Call call ? call.name() : "";
      if (name.equals("!") || name.matches(passes ? "&&?" : "\\|\\|?")) {
        condition
            .children()
            .forEach(part -> add((Expr) part, passes != name.equals("!"), ofDensity));
      } else if ((name.matches("[<>]=?") || name.matches(passes ? "isFinite" : "isNaN|isInfinite"))
          && !condition.contains(Expr.Assign.class)
          && condition.children().stream()
              .allMatch(part -> ((Expr) part).type() != Type.Basic.FLOAT)) {
        found.put(condition, new Guard(condition, passes, ofDensity));
      }
    }
  }
}
