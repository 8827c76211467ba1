/** What every inference method has: an engine, and the options of a run. */
@NullMarked
package dev.fermiac.internal.method;

import org.jspecify.annotations.NullMarked;
