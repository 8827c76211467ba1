/**
 * The methods whose samples are independent: forward, rejection and importance sampling, and
 * resampling.
 */
@NullMarked
package dev.fermiac.internal.independent;

import org.jspecify.annotations.NullMarked;
