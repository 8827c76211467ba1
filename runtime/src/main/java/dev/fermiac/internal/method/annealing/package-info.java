/**
 * Annealed importance sampling and simulated annealing, which both cool with the sweeps of a chain.
 */
@NullMarked
package dev.fermiac.internal.method.annealing;

import org.jspecify.annotations.NullMarked;
