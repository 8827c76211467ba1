/**
 * The mathematics of each family. It serves generated code and the runtime, and may change in any
 * release.
 */
@NullMarked
package dev.fermiac.spi.family;

import org.jspecify.annotations.NullMarked;
