/** Runs Markov chains, and summarizes and diagnoses what they drew. */
@NullMarked
package dev.fermiac.internal.method.mcmc;

import org.jspecify.annotations.NullMarked;
