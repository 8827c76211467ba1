/** Wording that the processor's and the runtime's messages share. Not for applications. */
@NullMarked
package dev.fermiac.spi.text;

import org.jspecify.annotations.NullMarked;
