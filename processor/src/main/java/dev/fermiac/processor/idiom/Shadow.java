package dev.fermiac.processor.idiom;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Stmt;
import dev.fermiac.processor.ir.Type;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A second local that holds a first on another scale. It is set wherever the first is, so it is
 * right whatever path the code takes.
 */
final class Shadow {
  final Local original;
  final Scale scale;
  final Local local;

  /** What it gets at each statement that gives the original a value. */
  final IdentityHashMap<Stmt, Expr> values = new IdentityHashMap<>();

  /** What the caller passes, if the original is a parameter. */
  @Nullable Expr argument;

  Shadow(Local original, Scale scale) {
    this.original = original;
    this.scale = scale;
    String suffix = CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, scale.name());
    // A bad index is reported with the array's name, which must be the user's.
    local =
        new Local(original.name() + (original.type().rank() > 0 ? "" : suffix), original.type());
  }

  /** Returns a statement that defines a local, together with those that define its shadows. */
  static List<Stmt> beside(Stmt statement, List<Shadow> shadows) {
    List<Stmt> before = new ArrayList<>();
    List<Stmt> after = new ArrayList<>();
    for (Shadow shadow : shadows) {
      Expr value = shadow.values.get(statement);
      Expr place = new Expr.Read(shadow.local);
      if (statement instanceof Stmt.Evaluate evaluate) {
        // Each new value may be made from any of the old ones, so none is stored until all are
        // known.
        Local next = new Local("next", requireNonNull(value).type());
        if (((Expr.Assign) evaluate.expression()).target() instanceof Expr.Index element) {
          Local at = new Local("at", Type.Basic.INT);
          before.add(new Stmt.Declare(at, element.index()));
          place = new Expr.Index(element.type(), place, new Expr.Read(at));
        }
        before.add(new Stmt.Declare(next, value));
        after.add(assign(place, new Expr.Read(next)));
      } else {
        before.add(new Stmt.Declare(shadow.local, value));
        if (value instanceof Expr.NewArray && shadow.scale == Scale.LOG) {
          before.add(fillWithLogOfZero(place));
        }
      }
    }
    before.add(statement);
    before.addAll(after);
    return before;
  }

  private static Stmt assign(Expr target, Expr value) {
    return new Stmt.Evaluate(new Expr.Assign(target, "=", value, false));
  }

  private static Stmt fillWithLogOfZero(Expr array) {
    Local counter = new Local("k", Type.Basic.INT);
    Expr k = new Expr.Read(counter);
    Stmt store =
        assign(
            new Expr.Index(Type.Basic.DOUBLE, array, k),
            Arithmetic.number(Double.NEGATIVE_INFINITY));
    return new Stmt.Block(
        List.of(
            new Stmt.Declare(counter, new Expr.Literal(Type.Basic.INT, 0)),
            new Stmt.Loop(
                null,
                new Expr.Operation(Type.Basic.BOOLEAN, "<", List.of(k, new Expr.Measure(array))),
                List.of(new Expr.Assign(k, "++", null, true)),
                new Stmt.Block(List.of(store)),
                true)));
  }
}
