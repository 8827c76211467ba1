/** What a run leaves behind: draws, and the questions that a summary can answer. */
@NullMarked
package dev.fermiac.internal.posterior;

import org.jspecify.annotations.NullMarked;
