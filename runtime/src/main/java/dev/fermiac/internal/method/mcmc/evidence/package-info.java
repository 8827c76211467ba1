/** The evidence from the draws of a chain, by bridge sampling. */
@NullMarked
package dev.fermiac.internal.method.mcmc.evidence;

import org.jspecify.annotations.NullMarked;
