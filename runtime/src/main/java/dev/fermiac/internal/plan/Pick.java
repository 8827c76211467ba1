package dev.fermiac.internal.plan;

import dev.fermiac.internal.update.SiteUpdate;
import dev.fermiac.internal.update.Walker;
import java.util.function.Function;

/**
 * An update for the elements of one node.
 *
 * @param exact whether it writes a finite variable's conditional probabilities at every sweep
 */
record Pick(String description, boolean exact, Function<Walker, SiteUpdate> factory) {}
