package dev.fermiac.processor.check;

import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Location;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.LawBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;

/** Constant parameters are ones that their family accepts. The family itself is asked. */
final class ConstantRule {
  private ConstantRule() {}

  static void check(Bodies bodies, Report report) {
    Set<ExecutableElement> seen = new HashSet<>();
    for (Routine routine : bodies.routines()) {
      for (Syntax syntax : seen.add(routine.method()) ? routine.body().all() : List.<Syntax>of()) {
        if (syntax instanceof Expr.Dist dist) {
          attempt(() -> check(dist), routine, dist.location(), report);
        }
      }
    }
  }

  private static void attempt(Runnable check, Routine routine, Location location, Report report) {
    try {
      check.run();
    } catch (IllegalArgumentException e) {
      report.error(location, routine.method().getSimpleName() + ": " + e.getMessage());
    }
  }

  private static void check(Expr.Dist dist) {
    Family family = dist.family();
    List<Expr> parameters = dist.parameters();
    List<double[]> known = new ArrayList<>();
    for (int k = 0; k < parameters.size(); k++) {
      List<Expr> numbers =
          parameters.get(k) instanceof Expr.ArrayLiteral list
              ? list.children()
              : List.of(parameters.get(k));
      for (Expr number : numbers) {
        for (double value : Constants.alternatives(number).toArray()) {
          family.check(k, value);
        }
      }
      if (constants(numbers).length == numbers.size()) {
        known.add(constants(numbers));
      }
    }
    Type value = dist.type().value();
    if (value.finite()
        && family.listsValues()
        && Syntax.last(parameters) instanceof Expr.ArrayLiteral list) {
      family.requireStates(list.children().size(), value.states());
    }
    if (known.size() < parameters.size()) {
      return;
    }
    if (parameters.size() < dist.children().size()) {
      family.checkNumbers(known.stream().flatMapToDouble(Arrays::stream).toArray());
    } else if (parameters.stream().allMatch(parameter -> parameter.type().rank() < 2)) {
      LawBuilder builder = new Law().begin(family);
      known.forEach(builder::with);
      builder.end();
    }
  }

  private static double[] constants(List<Expr> expressions) {
    return expressions.stream().flatMapToDouble(each -> Constants.of(each).stream()).toArray();
  }
}
