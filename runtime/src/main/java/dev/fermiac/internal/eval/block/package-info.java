/** Runs a kernel on a block of particles, with one column for each slot. */
@NullMarked
package dev.fermiac.internal.eval.block;

import org.jspecify.annotations.NullMarked;
