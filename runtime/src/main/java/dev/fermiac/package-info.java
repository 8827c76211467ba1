/** Runs generated samplers: evidence goes in, and a posterior comes out. */
@NullMarked
package dev.fermiac;

import org.jspecify.annotations.NullMarked;
