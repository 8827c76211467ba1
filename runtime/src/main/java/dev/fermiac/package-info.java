/**
 * Runs generated samplers: evidence goes in, and a posterior comes out.
 *
 * @serial exclude
 */
// Serial forms are no stored format, and javadoc 17 fails on those that name an internal record.
@NullMarked
package dev.fermiac;

import org.jspecify.annotations.NullMarked;
