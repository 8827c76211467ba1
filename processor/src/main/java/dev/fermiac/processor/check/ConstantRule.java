package dev.fermiac.processor.check;

import com.palantir.javapoet.ClassName;
import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Location;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.family.VectorFamily;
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
        } else if (syntax instanceof Expr.Truncated truncated) {
          attempt(() -> checkBounds(truncated), routine, truncated.location(), report);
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
    if (!dist.scalar()) {
      if (dist.children().get(0) instanceof Expr.ArrayLiteral list && dist.children().size() == 1) {
        if (dist.categorical()) {
          checkList(dist.type().value(), list.children());
        } else if (constants(list.children()).length > 0) {
          new Law().set((VectorFamily) family(dist.family()), constants(list.children()));
        }
      }
      return;
    }
    Family family = family(dist.family());
    for (int k = 0; k < dist.children().size(); k++) {
      for (double value : Constants.alternatives(dist.children().get(k)).toArray()) {
        family.check(k, value);
      }
    }
    double[] values = constants(dist.children());
    if (values.length == dist.children().size()) {
      values = Arrays.copyOf(values, 3);
      new Law().set(family, values[0], values[1], values[2]);
    }
  }

  private static void checkList(Type value, List<Expr> probabilities) {
    int states = value.finite() ? value.states() : probabilities.size();
    double[] known = constants(probabilities);
    if (known.length == probabilities.size() || states != probabilities.size()) {
      CategoricalFamily.checkedSum(states, Arrays.copyOf(known, probabilities.size()));
    }
    Arrays.stream(known).forEach(p -> Range.PROBABILITY.require("Categorical", "probability", p));
  }

  private static void checkBounds(Expr.Truncated truncated) {
    double[] bounds = constants(List.of(truncated.lo(), truncated.hi()));
    if (bounds.length == 2) {
      new Law().truncate(bounds[0], bounds[1]);
    }
  }

  private static double[] constants(List<Expr> expressions) {
    return expressions.stream().flatMapToDouble(each -> Constants.of(each).stream()).toArray();
  }

  private static Family family(ClassName name) {
    try {
      return (Family) Class.forName(name.reflectionName()).getField("INSTANCE").get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "the processor is older than the fermiac-dsl-api that has " + name, e);
    }
  }
}
