/** Particle MCMC: a Markov chain whose likelihood comes from a particle filter. */
@NullMarked
package dev.fermiac.internal.method.pmcmc;

import org.jspecify.annotations.NullMarked;
