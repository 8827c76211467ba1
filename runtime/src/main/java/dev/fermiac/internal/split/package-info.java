/**
 * Lets other machines do parts of a run, and lends the public classes' insides to the module that
 * arranges it.
 */
@NullMarked
package dev.fermiac.internal.split;

import org.jspecify.annotations.NullMarked;
