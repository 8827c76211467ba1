package dev.fermiac.processor.analyze;

import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Proof that a derived value, or the mean of a normal variable, is linear in some of its own
 * parents, which affect nothing else about it. A Kalman filter can then carry them.
 *
 * @param crossed the pairs of those parents that are multiplied together
 */
public record Linearity(List<String> parents, List<List<String>> crossed) {

  /** Returns nothing for what is neither normal nor a derived real value. */
  public static Optional<Linearity> of(ModelSpec spec, Member member, Body body) {
    if (member.value().base() != Type.Basic.DOUBLE
        || !(member.role().random() || member.role() == Role.DERIVED)) {
      return Optional.empty();
    }
    List<Dependence> arguments =
        member.parameters().stream()
            .map(
                p -> spec.isIndex(p) ? Dependence.CONSTANT : Dependence.of(p.name(), Form.IDENTITY))
            .toList();
    DependenceAnalysis shapes = new DependenceAnalysis(body, arguments);
    Dependence linear = member.role() == Role.DERIVED ? shapes.result() : Dependence.CONSTANT;
    for (DependenceAnalysis.Alternative alternative :
        member.role().random()
            ? shapes.alternatives()
            : List.<DependenceAnalysis.Alternative>of()) {
      boolean normal = alternative.family() != null && alternative.family().gaussian();
      if (!normal && !alternative.control()) {
        return Optional.empty();
      }
      for (int k = 0; k < alternative.parameters().size(); k++) {
        Dependence parameter = alternative.parameters().get(k);
        linear = linear.or(normal && k == 0 ? parameter : parameter.opaque());
      }
    }
    Dependence shape = linear;
    List<String> parents =
        spec.arguments(member).stream()
            .filter(
                p ->
                    spec.source(p).value().base() == Type.Basic.DOUBLE
                        && body.routines().allMatch(Linearity::storesPlainly))
            .map(Member.Parameter::name)
            .filter(name -> shape.forms().getOrDefault(name, Form.IDENTITY).affine())
            .distinct()
            .toList();
    return Optional.of(
        new Linearity(
            parents,
            shape.crossed().stream()
                .filter(pair -> pair.size() == 2 && parents.containsAll(pair))
                .map(pair -> pair.stream().sorted().toList())
                .sorted(Comparator.comparing(Object::toString))
                .toList()));
  }

  /**
   * Returns whether numbers are stored only into new arrays, under the names they were made with.
   */
  private static boolean storesPlainly(Routine routine) {
    Set<Expr> fresh =
        routine
            .body()
            .all(Stmt.Declare.class)
            .filter(
                declare ->
                    declare.value() instanceof Expr.NewArray
                        || (declare.value() instanceof Expr.ArrayLiteral
                            && declare.local().type().rank() == 1))
            .map(declare -> new Expr.Read(declare.local()))
            .collect(Collectors.toSet());
    return !routine.storesElements()
        || routine
            .body()
            .all(Expr.Assign.class)
            .allMatch(
                assign ->
                    assign.type().rank() == 0
                        && (assign.target() instanceof Expr.Read
                            || fresh.contains(assign.target().root())));
  }
}
