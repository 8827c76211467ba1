/** Small programs that use Fermiac, each about one problem. */
@NullMarked
package dev.fermiac.examples;

import org.jspecify.annotations.NullMarked;
