/** Finds starting states of positive density. */
@NullMarked
package dev.fermiac.internal.method.mcmc.start;

import org.jspecify.annotations.NullMarked;
