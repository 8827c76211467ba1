/** Methods that pass through distributions between the prior and the posterior, and beyond. */
@NullMarked
package dev.fermiac.internal.temper;

import org.jspecify.annotations.NullMarked;
