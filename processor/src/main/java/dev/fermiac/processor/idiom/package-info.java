/** Rewrites the usual ways to spell a probability into forms that do not round to 0 or 1. */
@NullMarked
package dev.fermiac.processor.idiom;

import org.jspecify.annotations.NullMarked;
