/** Finds the modes of a posterior with short chains, called scouts, and jumps between them. */
@NullMarked
package dev.fermiac.internal.method.mcmc.modes;

import org.jspecify.annotations.NullMarked;
