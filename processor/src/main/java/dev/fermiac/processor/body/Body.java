package dev.fermiac.processor.body;

import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Routine;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an annotated method does. One that cannot be read is a single call of the method itself.
 *
 * @param obstacle why it could not be read
 * @param impure whether the obstacle is a mistake
 */
public record Body(
    Routine routine, List<Routine> helpers, @Nullable String obstacle, boolean impure) {
  /** Returns the method's own code and that of its helpers. */
  public Stream<Routine> routines() {
    return Stream.concat(Stream.of(routine), helpers.stream());
  }

  /** Returns the code that a call within this body runs. */
  public Routine helper(Expr.Helper call) {
    return helpers.stream()
        .filter(each -> each.method().equals(call.method()))
        .findFirst()
        .orElseThrow();
  }

  /** Returns whether the method or any of its helpers stores into an array. */
  public boolean storesElements() {
    return routines().anyMatch(Routine::storesElements);
  }
}
