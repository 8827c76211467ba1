package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.method.mcmc.update.BlanketTables;
import dev.fermiac.internal.method.mcmc.update.SiteUpdate;
import dev.fermiac.internal.method.mcmc.update.Walker;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An update for the elements of one node.
 *
 * @param exact whether it writes a finite variable's conditional probabilities at every sweep
 * @param tables the blanket, if the update is that of one variable whose blanket is all tables
 */
record UpdateChoice(
    String description,
    boolean exact,
    Function<Walker, SiteUpdate> factory,
    @Nullable BlanketTables tables) {
  UpdateChoice(String description, boolean exact, Function<Walker, SiteUpdate> factory) {
    this(description, exact, factory, null);
  }
}
