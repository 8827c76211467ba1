/** Linear-Gaussian forms: finding their coefficients, and conditioning on them. */
@NullMarked
package dev.fermiac.internal.exact.gaussian;

import org.jspecify.annotations.NullMarked;
