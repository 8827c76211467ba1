package dev.fermiac.internal.exact.table;

import dev.fermiac.internal.exact.plan.Domain;
import dev.fermiac.spi.Role;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Finds the values that an integer variable or derived value can take, if they are few. */
final class IntegerValues implements Enumerator.Rows {
  private static final int MOST_VALUES = 1 << 16;

  private final Enumerator enumerator;
  private final FactorScope scope;
  private final Domain.Union union = new Domain.Union();

  private IntegerValues(Enumerator enumerator, FactorScope scope) {
    this.enumerator = enumerator;
    this.scope = scope;
  }

  static @Nullable Domain of(
      Enumerator enumerator, FactorScope scope, IntToDoubleFunction constants) {
    IntegerValues support = new IntegerValues(enumerator, scope);
    enumerator.enumerate(scope, constants, support);
    return support.union.toDomain(MOST_VALUES);
  }

  @Override
  public void take(int row, int particle) {
    if (scope.node.role() == Role.DERIVED) {
      union.include((int) enumerator.value(scope.slot, particle));
    } else {
      union.include(enumerator.law(particle));
    }
  }

  @Override
  public void fail(int row, RuntimeException failure) {
    // It is reported when the table is filled, if those parents turn out to be possible.
  }
}
