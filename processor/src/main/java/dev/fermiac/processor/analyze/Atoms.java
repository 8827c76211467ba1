package dev.fermiac.processor.analyze;

import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Type;

/** Finds the distributions of real numbers that have a mass at a bound, as a censored one does. */
public final class Atoms {
  private Atoms() {}

  public static boolean possible(Body body) {
    return body.routine().result().equals(new Type.Distribution(Type.Basic.DOUBLE))
        && body.routines()
            .flatMap(routine -> routine.body().all(Expr.Dist.class))
            .anyMatch(dist -> dist.family().hasAtoms());
  }
}
