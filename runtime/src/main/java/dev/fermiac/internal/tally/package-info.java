/** Running sums over weighted particles, in memory that does not grow with their number. */
@NullMarked
package dev.fermiac.internal.tally;

import org.jspecify.annotations.NullMarked;
