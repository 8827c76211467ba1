/** The small typed form into which method bodies are read. */
@NullMarked
package dev.fermiac.processor.ir;

import org.jspecify.annotations.NullMarked;
