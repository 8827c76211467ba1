/**
 * Convergence diagnostics for Markov chains, as defined by Vehtari, Gelman, Simpson, Carpenter and
 * Bürkner (2021).
 */
@NullMarked
package dev.fermiac.internal.posterior.mixing;

import org.jspecify.annotations.NullMarked;
