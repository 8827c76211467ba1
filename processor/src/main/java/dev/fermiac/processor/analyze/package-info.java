/** Proves how distributions depend on variables, so that chains can draw from conjugate forms. */
@NullMarked
package dev.fermiac.processor.analyze;

import org.jspecify.annotations.NullMarked;
