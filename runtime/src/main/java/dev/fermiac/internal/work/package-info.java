/** Threads, other machines, memory, interruption and progress. */
@NullMarked
package dev.fermiac.internal.work;

import org.jspecify.annotations.NullMarked;
