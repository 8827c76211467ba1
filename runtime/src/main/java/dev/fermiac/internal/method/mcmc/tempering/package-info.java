/** Parallel tempering, and the evidence from its ladders. */
@NullMarked
package dev.fermiac.internal.method.mcmc.tempering;

import org.jspecify.annotations.NullMarked;
