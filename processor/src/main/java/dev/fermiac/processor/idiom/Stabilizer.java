package dev.fermiac.processor.idiom;

import static java.util.Objects.requireNonNull;

import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.OwnClass;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a body so that its logs and its families take probabilities on a scale where they do not
 * round.
 */
public final class Stabilizer {
  /** A helper is rewritten for each call, and this bounds the work where calls multiply. */
  private static final int MOST_ATTEMPTS = 2000;

  final Definitions definitions;
  final Set<Local> indices;
  private final Body body;
  private final Saturation saturation;
  private final List<Routine> helpers;
  private int attempts;

  private Stabilizer(ModelSpec spec, Member member, Body body, Saturation saturation) {
    this.body = body;
    this.saturation = saturation;
    definitions = new Definitions(body);
    helpers = new ArrayList<>(body.helpers());
    indices =
        IntStream.range(0, member.parameters().size())
            .filter(k -> spec.isIndex(member.parameters().get(k)))
            .mapToObj(body.routine().parameters()::get)
            .collect(Collectors.toSet());
  }

  /**
   * Returns bodies that mean the same, but for rounding. One without any idiom is left as it is.
   */
  public static Bodies rewrite(ModelSpec spec, Bodies bodies) {
    Map<Member, Body> rewritten = new LinkedHashMap<>(bodies.byMember());
    rewritten.replaceAll(
        (member, body) -> {
          Saturation saturation = new Saturation(body, List.of());
          return body.routines().anyMatch(routine -> hasSink(routine, saturation))
              ? new Stabilizer(spec, member, body, saturation).rewrite()
              : body;
        });
    return new Bodies(rewritten, bodies.fieldReaders(), bodies.accessors());
  }

  private static boolean hasSink(Routine routine, Saturation saturation) {
    return routine.body().all(Expr.class).anyMatch(expr -> Sinks.is(expr, saturation));
  }

  private Body rewrite() {
    // A user's family has its methods called by a law, so each is rewritten on its own.
    Set<ExecutableElement> ofFamilies =
        body.routines()
            .flatMap(routine -> routine.body().all(Expr.Dist.class))
            .flatMap(
                dist ->
                    dist.family() instanceof OwnClass own
                        ? own.methods().values().stream()
                        : Stream.empty())
            .collect(Collectors.toSet());
    for (int k = 0; k < body.helpers().size(); k++) {
      if (ofFamilies.contains(helpers.get(k).method())) {
        helpers.set(k, rewrite(helpers.get(k)));
      }
    }
    Routine routine = rewrite(body.routine());
    return new Body(
        routine, Definitions.reached(helpers, routine.body()), body.obstacle(), body.impure());
  }

  private Routine rewrite(Routine routine) {
    Rescaler rescaler = new Rescaler(this, routine, null);
    IdentityHashMap<Expr, Expr> stable = stableForms(rescaler);
    return stable.isEmpty()
        ? routine
        : write(rescaler, stable, new IdentityHashMap<>(), routine.method());
  }

  /** Returns what replaces each sink, and each call of a helper that has one. */
  private IdentityHashMap<Expr, Expr> stableForms(Rescaler rescaler) {
    Sinks sinks = new Sinks(definitions, saturation, rescaler);
    IdentityHashMap<Expr, Expr> stable = new IdentityHashMap<>();
    for (Expr expr : rescaler.routine.body().all(Expr.class).toList()) {
      Expr form =
          expr instanceof Expr.Helper call ? call(rescaler, call, null) : sinks.stable(expr);
      if (form != null) {
        stable.put(expr, form);
      }
    }
    return stable;
  }

  /**
   * Returns a call of a version of a helper that is stable for these arguments, and gives its
   * result on a scale if there is one. Returns null if there is no such version, or no need of it.
   */
  @Nullable Expr call(Rescaler caller, Expr.Helper call, @Nullable Scale scale) {
    if (caller.within(call)
        || (scale == null
            && Definitions.reached(body.helpers(), call).stream()
                .noneMatch(each -> hasSink(each, saturation)))
        || !call.children().stream().allMatch(definitions::pure)
        || ++attempts > MOST_ATTEMPTS) {
      return null;
    }
    Routine helper = body.helper(call);
    Rescaler rescaler = new Rescaler(this, helper, new Rescaler.Caller(caller, call.children()));
    IdentityHashMap<Stmt, Expr> results = new IdentityHashMap<>();
    for (Stmt.Return exit : helper.body().all(Stmt.Return.class).toList()) {
      if (scale != null) {
        Expr value = requireNonNull(exit.value());
        Expr result = definitions.pure(value) ? rescaler.on(value, scale) : null;
        if (result == null) {
          return null;
        }
        results.put(exit, result);
      }
    }
    IdentityHashMap<Expr, Expr> stable = stableForms(rescaler);
    if (results.isEmpty() && stable.isEmpty()) {
      return null;
    }
    Routine version = write(rescaler, stable, results, Copier.variantOf(call.method()));
    helpers.add(version);
    Map<Local, Expr> arguments = new HashMap<>();
    for (int k = 0; k < call.children().size(); k++) {
      arguments.put(helper.parameters().get(k), call.children().get(k));
    }
    rescaler.shadows.forEach(
        shadow ->
            Stream.ofNullable(shadow.argument)
                .forEach(given -> arguments.put(shadow.local, given)));
    return new Expr.Helper(
        call.type(),
        version.method(),
        version.parameters().stream().map(each -> requireNonNull(arguments.get(each))).toList());
  }

  private static Routine write(
      Rescaler rescaler,
      IdentityHashMap<Expr, Expr> stable,
      IdentityHashMap<Stmt, Expr> results,
      ExecutableElement method) {
    List<Local> parameters = new ArrayList<>(rescaler.routine.parameters());
    Map<Local, List<Shadow>> shadows = new HashMap<>();
    Set<Local> doubled = new HashSet<>();
    for (Shadow shadow : rescaler.shadows) {
      shadows.computeIfAbsent(shadow.original, each -> new ArrayList<>()).add(shadow);
      doubled.addAll(List.of(shadow.original, shadow.local));
      if (shadow.argument != null) {
        parameters.add(shadow.local);
      }
    }
    Copier copier =
        new Copier(rescaler.routine) {
          @Override
          Expr change(Expr expr) {
            // An array need not be kept only for its length.
            if (expr instanceof Expr.Measure measure
                && measure.operand() instanceof Expr.Read read
                && shadows.containsKey(read.local())) {
              return new Expr.Measure(
                  new Expr.Read(requireNonNull(shadows.get(read.local())).get(0).local));
            }
            Expr form = stable.get(expr);
            return form == null ? rebuild(expr) : change(form);
          }

          @Override
          List<Stmt> change(Stmt statement) {
            Expr result = results.get(statement);
            return Shadow.beside(
                    result == null ? statement : new Stmt.Return(result),
                    shadows.getOrDefault(Definitions.target(statement), List.of()))
                .stream()
                .map(this::rebuild)
                .toList();
          }
        };
    return DeadCode.remove(copier.routine(method, parameters), doubled);
  }
}
