/** Hamiltonian Monte Carlo and the no-U-turn sampler, on any potential. */
@NullMarked
package dev.fermiac.internal.hamilton;

import org.jspecify.annotations.NullMarked;
