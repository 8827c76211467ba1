/** The log density of continuous variables and its gradient, on an unconstrained scale. */
@NullMarked
package dev.fermiac.internal.density;

import org.jspecify.annotations.NullMarked;
