/** The warnings and errors that say why an answer cannot be trusted, or cannot be given. */
@NullMarked
package dev.fermiac.diagnostics;

import org.jspecify.annotations.NullMarked;
