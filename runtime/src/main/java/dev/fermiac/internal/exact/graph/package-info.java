/**
 * Inference on a finite {@link FactorGraph}, whatever model it came from: exact by a {@link
 * JunctionTree}, or by importance sampling from a {@link Guide}. Evidence is an array with a state
 * for each variable, or -1 where there is none.
 */
@NullMarked
package dev.fermiac.internal.exact.graph;

import org.jspecify.annotations.NullMarked;
