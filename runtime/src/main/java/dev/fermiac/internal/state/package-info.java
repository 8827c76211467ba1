/** One joint state of a model, and the Markov blankets through which it changes. */
@NullMarked
package dev.fermiac.internal.state;

import org.jspecify.annotations.NullMarked;
