/** Joins generated code to its data, when a sampler is made. */
@NullMarked
package dev.fermiac.internal.eval.binding;

import org.jspecify.annotations.NullMarked;
