/**
 * Small data structures, resampling schemes and the keys of random streams. Nothing here knows of a
 * model.
 */
@NullMarked
package dev.fermiac.internal.math;

import org.jspecify.annotations.NullMarked;
