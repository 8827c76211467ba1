package dev.fermiac.internal.plan;

import dev.fermiac.internal.update.BlanketTables;
import dev.fermiac.internal.update.SiteUpdate;
import dev.fermiac.internal.update.Walker;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An update for the elements of one node.
 *
 * @param exact whether it writes a finite variable's conditional probabilities at every sweep
 * @param tables the blanket, if the update is that of one variable whose blanket is all tables
 */
record Pick(
    String description,
    boolean exact,
    Function<Walker, SiteUpdate> factory,
    @Nullable BlanketTables tables) {
  Pick(String description, boolean exact, Function<Walker, SiteUpdate> factory) {
    this(description, exact, factory, null);
  }
}
