/** Running sums over weighted particles, in memory that does not grow with their number. */
@NullMarked
package dev.fermiac.internal.posterior.tally;

import org.jspecify.annotations.NullMarked;
