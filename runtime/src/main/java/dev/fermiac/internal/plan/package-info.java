/** Chooses an update for every variable of a model, and says why. */
@NullMarked
package dev.fermiac.internal.plan;

import org.jspecify.annotations.NullMarked;
