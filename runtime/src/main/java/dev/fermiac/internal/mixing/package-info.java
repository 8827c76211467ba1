/**
 * Convergence diagnostics for Markov chains, as defined by Vehtari, Gelman, Simpson, Carpenter and
 * Bürkner (2021).
 */
@NullMarked
package dev.fermiac.internal.mixing;

import org.jspecify.annotations.NullMarked;
