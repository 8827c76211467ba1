/** Maps from unconstrained coordinates to the support of a family. */
@NullMarked
package dev.fermiac.spi.transform;

import org.jspecify.annotations.NullMarked;
