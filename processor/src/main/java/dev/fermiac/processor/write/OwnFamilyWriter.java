package dev.fermiac.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Constants;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.OwnClass;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.spi.family.OwnFamily;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;

/** Writes the making of a user's family from the helpers that its methods were read as. */
final class OwnFamilyWriter {
  private static final ClassName OWN_METHOD = ClassName.get("dev.fermiac.spi", "OwnMethod");

  private final OwnClass own;
  private final KernelMembers members;
  private final Map<OwnFamily.Method, Body> bodies = new EnumMap<>(OwnFamily.Method.class);

  OwnFamilyWriter(OwnClass own, KernelMembers members) {
    this.own = own;
    this.members = members;
    own.methods().forEach((role, method) -> bodies.put(role, body(method)));
  }

  private Body body(ExecutableElement method) {
    Routine routine = members.helperRoutine(method);
    return new Body(routine, reachedFrom(routine), null, false);
  }

  /** Returns the helpers that a routine may call, which include itself only if it is recursive. */
  private List<Routine> reachedFrom(Routine routine) {
    List<Routine> reached = new ArrayList<>();
    for (int k = -1; k < reached.size(); k++) {
      (k < 0 ? routine : reached.get(k))
          .body()
          .callees()
          .map(members::helperRoutine)
          .filter(helper -> !reached.contains(helper))
          .forEach(reached::add);
    }
    return reached;
  }

  private static Stream<Syntax> all(Body body) {
    return body.routines().flatMap(routine -> routine.body().all().stream());
  }

  CodeBlock write() {
    CodeBlock.Builder code = CodeBlock.builder();
    code.add(
        "new $T($S, $L, $T.$L",
        OwnFamily.class,
        own.name(),
        own.discrete(),
        OwnFamily.Quantile.class,
        quantile());
    own.fields().forEach(field -> code.add(", $S", field.getSimpleName()));
    code.add(")$>$>");
    boolean smooth = bodies.values().stream().allMatch(body -> Activity.obstacle(body).isEmpty());
    bodies.forEach(
        (role, body) ->
            code.add(
                "\n.with($T.$L, new $T($>\n$L$<))",
                OwnFamily.Method.class,
                role,
                OWN_METHOD,
                method(body, smooth)));
    return code.add(own.discrete() ? CodeBlock.of("") : guardedEnds()).add("$<$<").build();
  }

  /** Writes the numbers and the fields that the density's guards compare its argument with. */
  private CodeBlock guardedEnds() {
    Routine density = requireNonNull(bodies.get(OwnFamily.Method.LOG_DENSITY)).routine();
    Expr x = new Expr.Read(Syntax.last(density.parameters()));
    CodeBlock.Builder code = CodeBlock.builder();
    for (Guard guard : Guard.leading(density)) {
      if (guard.test() instanceof Expr.Operation test && test.children().contains(x)) {
        int side = test.children().indexOf(x);
        Expr end = test.children().get(1 - side);
        boolean upper = side == guard.lesser();
        int field = end instanceof Expr.Read read ? density.parameters().indexOf(read.local()) : -1;
        if (field >= 0 && field < own.fields().size()) {
          code.add("\n.guardedByField($L, $L)", upper, field);
        }
        Constants.of(end).stream()
            .filter(Double::isFinite)
            .forEach(number -> code.add("\n.guardedAt($L, $L)", upper, number));
      }
    }
    return code.build();
  }

  private CodeBlock method(Body body, boolean smooth) {
    Routine routine = body.routine();
    StringBuilder plain = new StringBuilder();
    StringBuilder taped = new StringBuilder();
    StringBuilder deciding = new StringBuilder();
    for (int k = 0; k < routine.parameters().size(); k++) {
      Local parameter = routine.parameters().get(k);
      boolean field = k < own.fields().size();
      String number = field ? "law.entry(" + k + ")" : "x";
      String value =
          parameter.type() == Type.Basic.INT
              ? "(int) " + number
              : parameter.type() == Type.Basic.BOOLEAN ? number + " != 0" : number;
      plain.append(", ").append(value);
      taped.append(", ").append(value);
      if (Activity.carries(parameter.type())) {
        taped.append(field ? ", law.tapeIndex(" + k + ")" : ", xIndex");
      }
      if (!Activity.carries(parameter.type()) || Branching.in(body, List.of(parameter))) {
        deciding.append(", ").append(field ? k : -1);
      }
    }
    boolean borrows =
        all(body)
            .anyMatch(
                each ->
                    each instanceof Expr expr
                        && (expr.type().rank() > 0 || expr.type() instanceof Type.Distribution));
    return CodeBlock.of(
        "$L,\n(arena, law, x) -> $L(arena$L),\n$L$L",
        borrows,
        members.helper(routine.method()),
        plain,
        smooth && routine.result() == Type.Basic.DOUBLE
            ? CodeBlock.of(
                "(arena, tape, law, x, xIndex) -> $L(arena, tape$L)",
                members.tapedHelper(routine.method()),
                taped)
            : "null",
        deciding);
  }

  private OwnFamily.Quantile quantile() {
    Body body = bodies.get(OwnFamily.Method.QUANTILE);
    if (body == null || repeats(body)) {
      return OwnFamily.Quantile.SEARCHED;
    }
    List<Local> parameters = body.routine().parameters();
    List<Local> fields = parameters.subList(0, own.fields().size());
    boolean kinked =
        all(body)
            .anyMatch(
                each ->
                    each instanceof Expr.Call call
                        && call.name().matches("min|max|clamp|floor|ceil|rint|next.*"));
    boolean branches =
        all(body)
            .anyMatch(
                each ->
                    each instanceof Expr.Conditional
                        || (each instanceof Stmt.If branch && !onlyThrows(branch))
                        || each instanceof Stmt.Switch);
    if (own.discrete() || kinked || Branching.in(body, fields)) {
      return OwnFamily.Quantile.IRREGULAR;
    }
    if (!branches) {
      return OwnFamily.Quantile.SMOOTH;
    }
    // The ends of a piecewise one are held against the density, at parameters that may be invalid.
    return repeats(requireNonNull(bodies.get(OwnFamily.Method.LOG_DENSITY)))
            || fields.stream().anyMatch(field -> field.type() != Type.Basic.DOUBLE)
        ? OwnFamily.Quantile.IRREGULAR
        : OwnFamily.Quantile.PIECEWISE;
  }

  private static boolean onlyThrows(Stmt.If branch) {
    return branch.otherwise().children().isEmpty()
        && branch.then().children().stream().allMatch(Stmt.Throw.class::isInstance);
  }

  private boolean repeats(Body body) {
    return all(body).anyMatch(Stmt.Loop.class::isInstance)
        || body.routines().anyMatch(routine -> reachedFrom(routine).contains(routine));
  }
}
