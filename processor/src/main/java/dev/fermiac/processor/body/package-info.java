/**
 * Reads method bodies from their syntax alone. Asking javac about anything inside a body makes it
 * attribute the class early, and it then crashes if the class mentions its own sampler.
 */
@NullMarked
package dev.fermiac.processor.body;

import org.jspecify.annotations.NullMarked;
