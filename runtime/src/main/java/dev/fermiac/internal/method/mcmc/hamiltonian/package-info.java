/** Hamiltonian Monte Carlo and its adaptation, for any density with a gradient. */
@NullMarked
package dev.fermiac.internal.method.mcmc.hamiltonian;

import org.jspecify.annotations.NullMarked;
