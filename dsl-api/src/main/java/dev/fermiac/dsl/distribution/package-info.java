/**
 * The distributions that a model's methods return. They are immutable, and a factory throws {@link
 * IllegalArgumentException} for a parameter out of range. Their supertypes in {@code
 * dev.fermiac.spi} are not for applications.
 */
@NullMarked
package dev.fermiac.dsl.distribution;

import org.jspecify.annotations.NullMarked;
