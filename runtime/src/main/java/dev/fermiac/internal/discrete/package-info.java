/**
 * Turns the finite part of a model into a factor graph, for exact inference, guided sampling and
 * collapsing.
 */
@NullMarked
package dev.fermiac.internal.discrete;

import org.jspecify.annotations.NullMarked;
