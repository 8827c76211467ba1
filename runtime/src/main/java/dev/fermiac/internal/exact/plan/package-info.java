/**
 * Plans sums over finite variables, for every method: their domains, the scopes of their factors,
 * and the order of elimination.
 */
@NullMarked
package dev.fermiac.internal.exact.plan;

import org.jspecify.annotations.NullMarked;
