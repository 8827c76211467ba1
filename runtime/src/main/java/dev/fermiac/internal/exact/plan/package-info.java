/**
 * Plans sums over finite variables, for every method: their domains, the scopes of their factors,
 * and when each is summed out in a pass from parents to children.
 */
@NullMarked
package dev.fermiac.internal.exact.plan;

import org.jspecify.annotations.NullMarked;
