/** The annotations that turn a Java class into a probabilistic model. */
@NullMarked
package dev.fermiac.dsl;

import org.jspecify.annotations.NullMarked;
