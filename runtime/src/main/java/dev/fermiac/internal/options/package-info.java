/** The options of the inference methods, as the engines read them. */
@NullMarked
package dev.fermiac.internal.options;

import org.jspecify.annotations.NullMarked;
