/** The versioned formats in which users store things. */
@NullMarked
package dev.fermiac.internal.io.stored;

import org.jspecify.annotations.NullMarked;
