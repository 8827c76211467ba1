/**
 * The moves of a Markov chain. Each leaves the posterior unchanged, and allocates nothing once
 * warm.
 */
@NullMarked
package dev.fermiac.internal.update;

import org.jspecify.annotations.NullMarked;
