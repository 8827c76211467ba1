/** Exact inference by a junction tree. */
@NullMarked
package dev.fermiac.internal.method.exact;

import org.jspecify.annotations.NullMarked;
