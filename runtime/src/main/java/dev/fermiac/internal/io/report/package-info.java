/** A posterior as text and as a web page, and a model's graph as DOT. */
@NullMarked
package dev.fermiac.internal.io.report;

import org.jspecify.annotations.NullMarked;
