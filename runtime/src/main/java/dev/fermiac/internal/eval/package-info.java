/** What the two ways of running a kernel share. */
@NullMarked
package dev.fermiac.internal.eval;

import org.jspecify.annotations.NullMarked;
