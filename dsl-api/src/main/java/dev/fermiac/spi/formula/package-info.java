/** Formulas, from which derivatives and column code follow. */
@NullMarked
package dev.fermiac.spi.formula;

import org.jspecify.annotations.NullMarked;
