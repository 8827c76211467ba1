/**
 * Compiles a log density with a fixed structure, once its data are bound, into batches of column
 * operations that give its value and its gradient.
 */
@NullMarked
package dev.fermiac.internal.density.circuit;

import org.jspecify.annotations.NullMarked;
