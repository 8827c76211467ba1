/** The evidence from the draws of a chain, and whether it means anything. */
@NullMarked
package dev.fermiac.internal.evidence;

import org.jspecify.annotations.NullMarked;
