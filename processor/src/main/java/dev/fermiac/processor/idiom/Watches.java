package dev.fermiac.processor.idiom;

import com.palantir.javapoet.ClassName;
import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;

/**
 * Makes a second copy of each body in which a probability may still round, whose logs and families
 * report their arguments. The runtime runs it on a few draws afterwards, so sampling pays nothing.
 */
public final class Watches {
  private static final ClassName ROUNDING = ClassName.get("dev.fermiac.spi", "Rounding");

  private final Saturation saturation;
  private final Map<ExecutableElement, ExecutableElement> versions = new HashMap<>();
  private boolean any;

  private Watches(Saturation saturation) {
    this.saturation = saturation;
  }

  public static Map<Member, Body> of(ModelSpec spec, Bodies bodies) {
    Set<Member> saturating = new HashSet<>();
    Map<Member, Body> watched = new HashMap<>();
    bodies
        .byMember()
        .forEach(
            (member, body) -> {
              List<Local> given =
                  IntStream.range(0, member.parameters().size())
                      .filter(k -> saturating.contains(spec.source(member.parameters().get(k))))
                      .mapToObj(body.routine().parameters()::get)
                      .toList();
              Watches watches = new Watches(new Saturation(body, given));
              if (watches.saturation.inResult()) {
                saturating.add(member);
              }
              List<Routine> routines = body.routines().map(watches::watched).toList();
              if (watches.any && member.role() != Role.PROPOSAL) {
                watched.put(
                    member,
                    new Body(routines.get(0), routines.subList(1, routines.size()), null, false));
              }
            });
    return watched;
  }

  private ExecutableElement version(ExecutableElement method) {
    return versions.computeIfAbsent(method, Copier::variantOf);
  }

  private Routine watched(Routine routine) {
    return new Copier(routine) {
      @Override
      Expr change(Expr expr) {
        if (expr instanceof Expr.Helper call) {
          return new Expr.Helper(call.type(), version(call.method()), copy(call.children()));
        }
        if (expr instanceof Expr.Call call
            && call.name().matches("log|log10|log1p|logit")
            && saturation.in(call.children().get(0))) {
          Expr argument = call.children().get(0);
          Expr seen =
              call.name().matches("log|log10")
                  ? factors(argument, expr)
                  : report(call.name(), copy(argument), expr);
          return new Expr.Call(call.type(), call.owner(), call.name(), List.of(seen));
        }
        if (expr instanceof Expr.Dist dist) {
          List<Expr> children = new ArrayList<>(copy(dist.children()));
          for (int k = 0, position = 0;
              k < children.size() && position < dist.family().parameterCount();
              k++) {
            Expr child = dist.children().get(k);
            if (!(child.type() instanceof Type.Distribution)
                && dist.family().parameter(position++).probabilities()
                && saturation.in(child)) {
              children.set(k, report("chance", children.get(k), expr));
            }
          }
          return withChildren(dist, children);
        }
        return rebuild(expr);
      }

      /** A factor hides that another has only a few bits left, so each is reported too. */
      private Expr factors(Expr value, Expr sink) {
        if (!saturation.in(value)) {
          return copy(value);
        }
        Expr inner =
            value instanceof Expr.Operation product && product.operator().matches("[*/]")
                ? new Expr.Operation(
                    product.type(),
                    product.operator(),
                    product.children().stream().map(each -> factors(each, sink)).toList())
                : copy(value);
        return report("log", inner, sink);
      }

      private Expr report(String method, Expr value, Expr sink) {
        any = true;
        Expr quote = new Expr.Literal(Type.Basic.TEXT, routine.quote().apply(sink));
        return new Expr.Call(value.type(), ROUNDING, method, List.of(value, quote));
      }
    }.routine(version(routine.method()), routine.parameters());
  }
}
