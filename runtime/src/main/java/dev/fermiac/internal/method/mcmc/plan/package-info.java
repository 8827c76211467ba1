/** Chooses the update that each variable gets, and so what a sweep consists of. */
@NullMarked
package dev.fermiac.internal.method.mcmc.plan;

import org.jspecify.annotations.NullMarked;
