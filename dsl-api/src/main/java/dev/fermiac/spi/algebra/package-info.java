/** Linear algebra that allocates nothing once it is set up. */
@NullMarked
package dev.fermiac.spi.algebra;

import org.jspecify.annotations.NullMarked;
