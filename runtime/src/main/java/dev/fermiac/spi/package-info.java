/**
 * What generated code and the runtime say to each other. Not for applications: it may change in any
 * release.
 */
@NullMarked
package dev.fermiac.spi;

import org.jspecify.annotations.NullMarked;
