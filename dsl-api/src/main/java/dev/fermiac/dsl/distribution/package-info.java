/** The distributions that a model's methods return. */
@NullMarked
package dev.fermiac.dsl.distribution;

import org.jspecify.annotations.NullMarked;
