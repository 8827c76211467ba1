/** Finds the separate modes of a posterior, and moves between them. */
@NullMarked
package dev.fermiac.internal.modes;

import org.jspecify.annotations.NullMarked;
