/** Reads network files. It knows nothing of javac. */
@NullMarked
package dev.fermiac.processor.network;

import org.jspecify.annotations.NullMarked;
