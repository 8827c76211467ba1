package dev.fermiac.internal.exact.table;

import dev.fermiac.internal.exact.plan.Domain;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the values that an integer variable or derived value can take, if they are few. */
final class IntegerValues implements Enumerator.Rows {
  private static final int MOST_VALUES = 1 << 16;

  private final Enumerator enumerator;
  private final FactorScope scope;
  private final Set<Integer> values = new TreeSet<>();
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  private IntegerValues(Enumerator enumerator, FactorScope scope) {
    this.enumerator = enumerator;
    this.scope = scope;
  }

  static @Nullable Domain of(
      Enumerator enumerator, FactorScope scope, IntToDoubleFunction constants) {
    IntegerValues support = new IntegerValues(enumerator, scope);
    enumerator.enumerate(scope, constants, support);
    if (support.greatest - support.least >= MOST_VALUES || support.values.size() > MOST_VALUES) {
      return null;
    }
    IntStream all =
        IntStream.concat(
            support.values.stream().mapToInt(value -> value),
            IntStream.rangeClosed((int) support.least, (int) support.greatest));
    int[] found = all.toArray();
    return new Domain(found.length > 0 ? found : new int[1]);
  }

  @Override
  public void take(int row, int particle) {
    if (scope.node.role() == Role.DERIVED) {
      values.add((int) enumerator.value(scope.slot, particle));
    } else {
      Law law = enumerator.law(particle);
      least = Math.min(least, law.lower());
      greatest = Math.max(greatest, law.upper());
    }
  }

  @Override
  public void fail(int row, RuntimeException failure) {
    // It is reported when the table is filled, if those parents turn out to be possible.
  }
}
