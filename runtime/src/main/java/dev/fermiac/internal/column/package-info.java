/** Operations on columns of particles, in plain Java and with the Vector API. */
@NullMarked
package dev.fermiac.internal.column;

import org.jspecify.annotations.NullMarked;
