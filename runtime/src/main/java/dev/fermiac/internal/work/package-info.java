/** The threads of a run, its interruption and its progress. */
@NullMarked
package dev.fermiac.internal.work;

import org.jspecify.annotations.NullMarked;
