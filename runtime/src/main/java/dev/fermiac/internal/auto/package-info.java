/** Chooses a method for a model and its evidence. */
@NullMarked
package dev.fermiac.internal.auto;

import org.jspecify.annotations.NullMarked;
