package dev.fermiac.processor.ir;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;

/**
 * A method that has been read. Its parameters are never assigned.
 *
 * @param quote gives an expression as the user wrote it, with its file and line
 */
public record Routine(
    ExecutableElement method,
    List<Local> parameters,
    Type result,
    Stmt.Block body,
    Function<Expr, String> quote) {
  /** Returns whether the body stores into any array. */
  public boolean storesElements() {
    return body.all(Expr.Assign.class).anyMatch(assign -> assign.target() instanceof Expr.Index);
  }

  /** Returns the parameters and locals that the body mentions. */
  public Set<Local> localsRead() {
    return body.all(Expr.Read.class).map(Expr.Read::local).collect(Collectors.toSet());
  }
}
