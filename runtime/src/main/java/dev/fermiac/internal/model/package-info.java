/**
 * A graph joined to its data: where each value lives, what it is called, and what is known of it.
 */
@NullMarked
package dev.fermiac.internal.model;

import org.jspecify.annotations.NullMarked;
