package dev.fermiac.processor.idiom;

import com.google.common.collect.ImmutableList;
import com.palantir.javapoet.ClassName;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Families;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.spi.family.BernoulliCloglogFamily;
import dev.fermiac.spi.family.BernoulliFamily;
import dev.fermiac.spi.family.BernoulliLogitFamily;
import dev.fermiac.spi.family.BernoulliProbitFamily;
import dev.fermiac.spi.family.BinomialCloglogFamily;
import dev.fermiac.spi.family.BinomialFamily;
import dev.fermiac.spi.family.BinomialLogitFamily;
import dev.fermiac.spi.family.BinomialProbitFamily;
import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.CategoricalLogFamily;
import dev.fermiac.spi.family.CategoricalLogitFamily;
import dev.fermiac.spi.family.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Restates the places where a rounded probability would do harm: a log, and a family's parameter.
 */
final class Sinks {
  /** A family whose last parameter is that of a plain one, on a scale. */
  private record Linked(
      Class<? extends Family> plain, Scale scale, Class<? extends Family> linked) {}

  /** The cheapest first. A logit can stand for any of the other links. */
  private static final ImmutableList<Linked> FAMILIES =
      ImmutableList.of(
          new Linked(BernoulliFamily.class, Scale.PROBIT, BernoulliProbitFamily.class),
          new Linked(BernoulliFamily.class, Scale.CLOGLOG, BernoulliCloglogFamily.class),
          new Linked(BernoulliFamily.class, Scale.LOGIT, BernoulliLogitFamily.class),
          new Linked(BinomialFamily.class, Scale.PROBIT, BinomialProbitFamily.class),
          new Linked(BinomialFamily.class, Scale.CLOGLOG, BinomialCloglogFamily.class),
          new Linked(BinomialFamily.class, Scale.LOGIT, BinomialLogitFamily.class),
          new Linked(CategoricalFamily.class, Scale.LOGITS, CategoricalLogitFamily.class),
          new Linked(CategoricalFamily.class, Scale.LOG, CategoricalLogFamily.class));

  private final Definitions definitions;
  private final Saturation saturation;
  private final Rescaler rescaler;

  Sinks(Definitions definitions, Saturation saturation, Rescaler rescaler) {
    this.definitions = definitions;
    this.saturation = saturation;
    this.rescaler = rescaler;
  }

  /** Returns whether an expression is one that may have a stable form. */
  static boolean is(Expr expr, Saturation saturation) {
    boolean kind =
        expr instanceof Expr.Dist dist
            ? FAMILIES.stream().anyMatch(each -> each.plain.isInstance(dist.family()))
            : expr instanceof Expr.Call call && call.name().matches("log|log1p");
    return kind && saturation.in((Expr) Syntax.last(expr.children()));
  }

  @Nullable Expr stable(Expr expr) {
    if (!is(expr, saturation) || !definitions.pure(expr)) {
      return null;
    }
    Expr last = (Expr) Syntax.last(expr.children());
    if (expr instanceof Expr.Dist dist) {
      return linked(dist, last);
    }
    if (((Expr.Call) expr).name().equals("log")) {
      return log(last);
    }
    Expr p = rescaler.identities.negated(last);
    return p == null ? null : log(Arithmetic.operation("-", Arithmetic.ONE, p));
  }

  private @Nullable Expr log(Expr value) {
    // Nothing cancels in a sum, and its exponentials are quicker as whole columns.
    if (!Arithmetic.operands(definitions.expand(value), "+").isEmpty()) {
      return null;
    }
    Expr whole = rescaler.on(value, Scale.SIGNED_LOG);
    return whole != null
        ? whole
        : byBranch(value, this::log, each -> Arithmetic.call(Math.class, "log", each));
  }

  private @Nullable Expr linked(Expr.Dist dist, Expr value) {
    // A choice that the data make gives all particles one family, which keeps their columns.
    if (value instanceof Expr.Conditional choice && rescaler.settledByData(choice.condition())) {
      return byBranch(
          value,
          each -> linked(dist, each),
          each -> Copier.withChildren(dist, withLast(dist, each)));
    }
    for (Linked family : FAMILIES) {
      Expr parameter =
          family.plain.isInstance(dist.family()) && saturation.in(value)
              ? rescaler.on(value, family.scale)
              : null;
      if (parameter != null) {
        ClassName holder = ClassName.get(family.linked);
        return new Expr.Dist(
            dist.type(),
            Families.named(holder),
            holder,
            withLast(dist, parameter),
            dist.location());
      }
    }
    return null;
  }

  private static List<Expr> withLast(Expr.Dist dist, Expr last) {
    List<Expr> children = new ArrayList<>(dist.children());
    children.set(children.size() - 1, last);
    return children;
  }

  /** Moves a sink into the branches of a conditional, if one of them then has a stable form. */
  private static @Nullable Expr byBranch(
      Expr value, Function<Expr, @Nullable Expr> stable, UnaryOperator<Expr> plain) {
    if (!(value instanceof Expr.Conditional choice) || choice.type().base() != Type.Basic.DOUBLE) {
      return null;
    }
    Expr then = stable.apply(choice.then());
    Expr otherwise = stable.apply(choice.otherwise());
    if (then == null && otherwise == null) {
      return null;
    }
    then = then != null ? then : plain.apply(choice.then());
    otherwise = otherwise != null ? otherwise : plain.apply(choice.otherwise());
    return new Expr.Conditional(then.type(), choice.condition(), then, otherwise);
  }
}
