/** Operations on columns of particles, in plain Java and with the Vector API, equal bit for bit. */
@NullMarked
package dev.fermiac.internal.math.column;

import org.jspecify.annotations.NullMarked;
