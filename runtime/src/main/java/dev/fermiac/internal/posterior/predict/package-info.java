/** Predictions from the draws of a fit. */
@NullMarked
package dev.fermiac.internal.posterior.predict;

import org.jspecify.annotations.NullMarked;
