/** The transition kernels that a sweep is made of. */
@NullMarked
package dev.fermiac.internal.method.mcmc.update;

import org.jspecify.annotations.NullMarked;
