/** Tabulates the finite part of a model as a factor graph. */
@NullMarked
package dev.fermiac.internal.exact.table;

import org.jspecify.annotations.NullMarked;
