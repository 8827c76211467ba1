/** A posterior as text, as a web page and as CSV files, and a model's graph as DOT. */
@NullMarked
package dev.fermiac.internal.report;

import org.jspecify.annotations.NullMarked;
