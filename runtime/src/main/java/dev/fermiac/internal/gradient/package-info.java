/** The log density of the continuous variables on an unbounded scale, with its gradient. */
@NullMarked
package dev.fermiac.internal.gradient;

import org.jspecify.annotations.NullMarked;
