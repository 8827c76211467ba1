/** Runs a kernel on one joint state, as Markov chains do. */
@NullMarked
package dev.fermiac.internal.eval.state;

import org.jspecify.annotations.NullMarked;
