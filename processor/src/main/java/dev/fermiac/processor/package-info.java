/** The entry point of the annotation processor. */
@NullMarked
package dev.fermiac.processor;

import org.jspecify.annotations.NullMarked;
