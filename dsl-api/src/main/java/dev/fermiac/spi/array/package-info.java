/** Array access for generated code. It may change in any release. */
@NullMarked
package dev.fermiac.spi.array;

import org.jspecify.annotations.NullMarked;
