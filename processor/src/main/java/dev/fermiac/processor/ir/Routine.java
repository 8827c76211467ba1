package dev.fermiac.processor.ir;

import java.util.List;
import javax.lang.model.element.ExecutableElement;

/** A method that has been read. Its parameters are never assigned. */
public record Routine(
    ExecutableElement method, List<Local> parameters, Type result, Stmt.Block body) {
  /** Returns whether the body stores into any array. */
  public boolean storesElements() {
    return body.all(Expr.Assign.class).anyMatch(assign -> assign.target() instanceof Expr.Index);
  }
}
