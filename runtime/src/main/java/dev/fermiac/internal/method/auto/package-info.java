/** The automatic choice of a method. */
@NullMarked
package dev.fermiac.internal.method.auto;

import org.jspecify.annotations.NullMarked;
